      SUBROUTINE FIXTRC(A, LDA, N, Q, ACCEL, TOL, MAXIT, QUOTA, ITER,
     $                  X, Y, WORK, IWORK, NKEEP, TRACE, INFO)
      INTEGER LDA, N, ACCEL, MAXIT, QUOTA, ITER, IWORK(*), NKEEP, INFO
      DOUBLE PRECISION A(LDA,*), Q(*), TOL, X(*), Y(*), WORK(*),
     $                 TRACE(*)
C
C     FIXTRC does the work of FIXRUN, and can keep a trace of Z.  The
C     trace changes no bit of the run.
C
C     On entry
C        NKEEP  the number of columns in TRACE; 0 for no trace.
C
C     On return
C        TRACE  N by NKEEP: Z after each sweep; see KEEPZ.  With
C               Aitken's step, each even sweep has the extrapolated Z.
C
C     The other arguments are those of FIXRUN.
C
C     Up to the report's largest order, DGEFA and DGESL themselves run.
      INTEGER NSMALL
      PARAMETER (NSMALL = 20)
      INTEGER I, JB, JD, JW, JZ, LEFT
      LOGICAL PAUSED
      EXTERNAL CONVRG, DELTA2, FORMB, FORMD, FORMDB, KEEPZ, SWEEP, XANDY
C
      INFO = 0
      IF (MAXIT .LT. 0) INFO = -6
      IF (N .LT. 0 .OR. N .GT. 32000) INFO = -3
      IF (LDA .LT. MAX(1, N)) INFO = -2
      IF (INFO .NE. 0 .OR. N .EQ. 0) RETURN
      JD = 1
      JW = JD + N*N
      JB = JW + N*N
      JZ = JB + N
      IF (ITER .EQ. 0) THEN
         DO 10 I = 0, N - 1
            WORK(JZ+I) = 0.0D0
   10    CONTINUE
         IF (N .GT. NSMALL) THEN
            CALL FORMDB(A, LDA, N, Q, WORK(JW), IWORK, WORK(JD),
     $                  WORK(JB), INFO)
         ELSE
            CALL FORMB(A, LDA, N, Q, WORK(JW), IWORK, WORK(JB), INFO)
            IF (INFO .EQ. 0)
     $         CALL FORMD(A, LDA, N, WORK(JW), IWORK, WORK(JD))
         END IF
         IF (INFO .NE. 0) GO TO 30
      END IF
      LEFT = MAXIT
      IF (QUOTA .GT. 0) LEFT = QUOTA/(N + 8)**2
C
C     X holds the next iterate, and Y the one after it.
   20 IF (ITER .GE. MAXIT - ACCEL) THEN
         INFO = 2
         GO TO 30
      END IF
      CALL SWEEP(WORK(JD), N, WORK(JB), WORK(JZ), X)
      CALL KEEPZ(N, X, ITER+1, N, NKEEP, TRACE)
      IF (ACCEL .EQ. 1) THEN
         CALL SWEEP(WORK(JD), N, WORK(JB), X, Y)
         CALL DELTA2(N, WORK(JZ), X, Y)
         CALL KEEPZ(N, X, ITER+2, N, NKEEP, TRACE)
      END IF
      ITER = ITER + 1 + ACCEL
      LEFT = LEFT - 1 - ACCEL
      CALL CONVRG(N, X, TOL, WORK(JZ), INFO)
      IF (INFO .EQ. 1 .AND. LEFT .GE. 0) GO TO 20
C
C     An overflow must not show sooner because of a pause.
   30 PAUSED = INFO .EQ. 1
      CALL XANDY(N, WORK(JZ), X, Y, INFO)
      IF (PAUSED) INFO = 1
      RETURN
      END
