      SUBROUTINE DSOLVE(N, A, Q, LO, UP, WARM, TOL, MAXIT, X, Y, RESID,
     $                  ITER, WORK, IWORK, STAGE)
      INTEGER N, WARM, MAXIT, ITER, IWORK(*), STAGE
      DOUBLE PRECISION A(N,*), Q(*), LO(*), UP(*), TOL, X(*), Y(*),
     $                 RESID, WORK(*)
C
C     DSOLVE is the first try of the default solver, and the easy driver
C     over NEWTON.  While a whole tableau fits the first-level cache, a
C     short path of Lemke's pivots is quicker, and goes first.
C
C     On entry
C        N, A, Q, LO, UP, WARM, TOL, X, WORK, IWORK  as for NEWTON.
C               A number in A or Q that is not finite fails the check.
C        MAXIT  the most pivots and steps to take.
C
C     On return
C        X, Y, RESID  as for NEWTON.
C        ITER   the pivots and steps taken.
C        STAGE  1 or 2 if X, from LEMKE or NEWTON, passed the check
C               with a residual of 1.0D-13 or less; else 0.
C
      INTEGER SMALL
      PARAMETER (SMALL = 32)
      INTEGER ENTER, I, INFO, JW, LDT, START, STATE(6)
      LOGICAL SHORT
      EXTERNAL DCHECK, LEMKE, NEWTON, TABLO
C
      ITER = 0
      START = WARM
      SHORT = N .LE. SMALL .AND. WARM .EQ. 0
      DO 10 I = 1, MIN(N, SMALL)
         IF (LO(I) .NE. 0.0D0 .OR. UP(I) .LT. 1.0D15) SHORT = .FALSE.
   10 CONTINUE
      IF (SHORT) THEN
         LDT = 4*((N + 3)/4)
         JW = LDT*(N + 2) + 1
         ENTER = 0
         CALL TABLO(N, A, Q, WORK, LDT, IWORK, IWORK(2*N+2))
         CALL LEMKE(N, WORK, LDT, IWORK, IWORK(2*N+2), 0, 1.0D-13,
     $              MIN(MAXIT, 4*N), ENTER, ITER, X, WORK(JW),
     $              IWORK(3*N+2), INFO)
         IF (INFO .EQ. 0) THEN
            CALL DCHECK(N, A, Q, LO, UP, X, MIN(TOL, 1.0D-13), Y, WORK,
     $                  RESID, IWORK, INFO)
            STAGE = 1
            IF (INFO .EQ. 0) RETURN
            START = 1
         END IF
      END IF
      DO 20 I = 1, 6
         STATE(I) = 0
   20 CONTINUE
      CALL NEWTON(N, A, Q, LO, UP, START, TOL,
     $            MIN(MAXIT - ITER, 50 + N/8), -1, STATE, X, Y, RESID,
     $            WORK, IWORK, INFO)
      ITER = ITER + STATE(1)
      STAGE = 0
      IF (INFO .EQ. 0 .AND. RESID .LE. 1.0D-13) STAGE = 2
      RETURN
      END
