      SUBROUTINE DTRY(N, A, Q, LO, UP, WARM, TOLS, MAXIT, X, Y, RESID,
     $                ITER, WORK, IWORK, STAGE)
      INTEGER N, WARM, MAXIT, ITER, IWORK(*), STAGE
      DOUBLE PRECISION A(N,*), Q(*), LO(*), UP(*), TOLS(4), X(*), Y(*),
     $                 RESID, WORK(*)
C
C     DTRY is DSOLVE with TOLS, from SETTOL, in place of TOL.  It tries
C     Newton's steps and Lemke's path, the likelier first.  STAGE is 3
C     or 4, in place of 1 or 2, if the free block is nearly singular.
C
C     Up to order SMALL a whole tableau fits the first-level cache, and
C     pivots are quicker.  A path that is PIVOTS times N long is better
C     followed on a scaled problem, and Newton's steps are given STEPS.
C     Where pivots are quicker, a warm start gets only a TRIAL of steps.
C     One with more than one wrong sign in POOR is worse than none.
      INTEGER SMALL, PIVOTS, STEPS, TRIAL, POOR
      PARAMETER (SMALL = 32, PIVOTS = 4, STEPS = 50, TRIAL = 3,
     $           POOR = 6)
C     An upper bound past FAR is not reached by a short path.  NOISE is
C     the relative error of its tableau.
      DOUBLE PRECISION FAR, NOISE
      PARAMETER (FAR = 1.0D15, NOISE = 1.0D-13)
C     A pivot below SINGLR, relative to the diagonal, is nearly 0.  It
C     is ten times the proximal term that NEWTON leaves in its pivots.
      DOUBLE PRECISION SINGLR
      PARAMETER (SINGLR = 1.0D-9)
      INTEGER ENTER, I, INFO, JW, LDT, MOST, ROUND, START, TAKEN, WRONG
      LOGICAL EARLY, PLAIN
      DOUBLE PRECISION PMIN, T
      EXTERNAL ACCEPT, ASTRAY, DNEWT, LEMKE, PIVOTY, TABLO
C
      PLAIN = .TRUE.
      DO 10 I = 1, N
         IF (LO(I) .NE. 0.0D0 .OR. UP(I) .LT. FAR) PLAIN = .FALSE.
   10 CONTINUE
      START = WARM
      IF (WARM .NE. 0 .AND. N .GT. SMALL) THEN
         CALL ASTRAY(N, A, Q, LO, UP, X, WRONG)
         IF (WRONG .GT. N/POOR) START = 0
      END IF
      EARLY = PLAIN
      IF (EARLY .AND. N .GT. SMALL) CALL PIVOTY(N, A, EARLY)
      MOST = STEPS + N/8
      IF (EARLY .AND. START .NE. 0) THEN
         EARLY = .FALSE.
         MOST = TRIAL
      END IF
      ITER = 0
      DO 20 ROUND = 1, 2
         IF (EARLY .OR. ROUND .EQ. 2) THEN
            LDT = 4*((N + 3)/4)
            JW = LDT*(N + 2) + 1
            ENTER = 0
            TAKEN = 0
            CALL TABLO(N, A, Q, WORK, LDT, IWORK, IWORK(2*N+2))
            CALL LEMKE(N, WORK, LDT, IWORK, IWORK(2*N+2), 0, NOISE,
     $                 MIN(MAXIT - ITER, PIVOTS*N), ENTER, TAKEN, Y,
     $                 WORK(JW), IWORK(3*N+2), INFO)
            ITER = ITER + TAKEN
            IF (INFO .EQ. 0) THEN
C              The tableau holds the inverse of the free block, whose
C              diagonal gives the pivot of each variable, taken last.
               STAGE = 1
               DO 15 I = 1, N
                  X(I) = Y(I)
                  IF (IWORK(N+1+I) .LT. 0) THEN
                     T = WORK(LDT*IWORK(N+1-I) - IWORK(N+1+I))
                     IF (SINGLR*ABS(T*A(I,I)) .GT. 1.0D0) STAGE = 3
                  END IF
   15          CONTINUE
               CALL ACCEPT(N, A, Q, LO, UP, TOLS, X, Y, WORK, RESID,
     $                     IWORK, INFO)
               IF (INFO .EQ. 0) RETURN
               START = 1
            ELSE IF (ROUND .EQ. 2) THEN
               GO TO 30
            END IF
         END IF
         CALL DNEWT(N, A, Q, LO, UP, START, TOLS,
     $              MIN(MAXIT - ITER, MOST), X, Y, RESID, PMIN, TAKEN,
     $              WORK, IWORK, INFO)
         ITER = ITER + TAKEN
         IF (INFO .EQ. 0) THEN
            STAGE = 2
            IF (ABS(PMIN) .LT. SINGLR) STAGE = 4
            RETURN
         END IF
         IF (EARLY .OR. .NOT. PLAIN) GO TO 30
         MOST = STEPS + N/8
   20 CONTINUE
   30 STAGE = 0
      RETURN
      END
