      SUBROUTINE MODTRC(A, LDA, N, Q, RULE, FORM, GAMMA, FACTOR, MAXIT,
     $                  QUOTA, STATE, IPVT, ORDERS, HIST, X, Y, WORK,
     $                  IWORK, NKEEP, TRACE, INFO)
      INTEGER LDA, N, RULE, FORM, MAXIT, QUOTA, STATE(4), IPVT(*),
     $        ORDERS(*), IWORK(*), NKEEP, INFO
      DOUBLE PRECISION A(LDA,*), Q(*), GAMMA(*), FACTOR, HIST(3,*),
     $                 X(*), Y(*), WORK(*), TRACE(*)
C
C     MODTRC does the work of MODRUN, and can keep a trace of Z.  The
C     trace changes no bit of the run.
C
C     On entry
C        NKEEP  the number of columns in TRACE; 0 for no trace.
C
C     On return
C        TRACE  N by NKEEP: Z after each sweep; see KEEPZ.  A column
C               holds the Z of the reduced problem, in the order that
C               the rows have in that cycle; see REDUCE.
C
C     The other arguments are those of MODRUN.
C
      INTEGER ITER, NCYC, NDONE, LEFT
      PARAMETER (ITER = 1, NCYC = 2, NDONE = 3, LEFT = 4)
      INTEGER I, JB, JD, JV, JW, JZ, K, M, NALONE, NSWEEP, SPARE
      LOGICAL FINITE
      DOUBLE PRECISION COUNT
      EXTERNAL CHOOSE, FINISH, FINITE, ITERAT, KEEPZ, PLAN
C
      JD = 1
      JW = JD + N*N
      JB = JW + N*N
      JZ = JB + N
      JV = JZ + N
      INFO = 0
      SPARE = QUOTA
      M = N - STATE(NDONE)
      DO 10 I = 1, N
         IF (STATE(NCYC) .EQ. 0) IPVT(I) = I
   10 CONTINUE
C
   20 IF (M .EQ. 0) GO TO 40
      IF (STATE(LEFT) .EQ. 0) THEN
         K = STATE(NCYC) + 1
         ORDERS(K) = M
         CALL PLAN(A, LDA, M, Q, FORM, GAMMA, IPVT, WORK(JD), WORK(JB),
     $             HIST(1,K), HIST(2,K), HIST(3,K), WORK(JW), WORK(JV),
     $             IWORK, INFO)
         IF (INFO .NE. 0 .OR. HIST(2,K) .EQ. 0.0D0) GO TO 40
         COUNT = FACTOR*HIST(2,K)
         IF (.NOT. (COUNT .LE. DBLE(MAXIT - STATE(ITER)))) THEN
            INFO = 2
            GO TO 40
         END IF
         STATE(LEFT) = INT(COUNT)
         IF (DBLE(STATE(LEFT)) .LT. COUNT) STATE(LEFT) = STATE(LEFT) + 1
         HIST(2,K) = DBLE(STATE(LEFT))
         STATE(NCYC) = K
         DO 30 I = 0, M - 1
            WORK(JZ+I) = 0.0D0
   30    CONTINUE
         IF (QUOTA .GT. 0) SPARE = SPARE - 16*MIN(M, 400)**3
      END IF
C
      NSWEEP = STATE(LEFT)
      IF (QUOTA .GT. 0) THEN
         NSWEEP = MIN(NSWEEP, MAX(1, SPARE/(M + 8)**2))
         SPARE = SPARE - NSWEEP*(M + 8)**2
      END IF
C     Sweeps that have a column of their own are taken one at a time.
C     Only the last call's INFO counts, as in a run without a trace.
      NALONE = MAX(0, MIN(NSWEEP, NKEEP - STATE(ITER)) - 1)
      DO 35 I = 1, NALONE
         CALL ITERAT(WORK(JD), M, WORK(JB), 1, WORK(JZ), WORK(JV), INFO)
         CALL KEEPZ(M, WORK(JZ), STATE(ITER)+I, N, NKEEP, TRACE)
   35 CONTINUE
      CALL ITERAT(WORK(JD), M, WORK(JB), NSWEEP-NALONE, WORK(JZ),
     $            WORK(JV), INFO)
      CALL KEEPZ(M, WORK(JZ), STATE(ITER)+NSWEEP, N, NKEEP, TRACE)
      STATE(ITER) = STATE(ITER) + NSWEEP
      STATE(LEFT) = STATE(LEFT) - NSWEEP
C
      IF (INFO .EQ. 0 .AND. STATE(LEFT) .EQ. 0) THEN
         CALL CHOOSE(A, LDA, N, M, Q, WORK(JZ), IPVT, RULE,
     $               HIST(3,STATE(NCYC)), INFO)
         STATE(NDONE) = N - M
      END IF
      IF (INFO .EQ. 0) THEN
         IF (QUOTA .LE. 0 .OR. SPARE .GT. 0) GO TO 20
         INFO = 1
         RETURN
      END IF
C
   40 CALL FINISH(A, LDA, N, M, Q, IPVT, X, Y, WORK(JV))
      IF (.NOT. (FINITE(N, X) .AND. FINITE(N, Y))) INFO = 6
      RETURN
      END
