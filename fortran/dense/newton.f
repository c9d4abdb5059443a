      SUBROUTINE NEWTON(N, A, Q, LO, UP, WARM, TOL, MAXIT, QUOTA, STATE,
     $                  X, Y, RESID, WORK, IWORK, INFO)
      INTEGER N, WARM, MAXIT, QUOTA, STATE(6), IWORK(*), INFO
      DOUBLE PRECISION A(N,*), Q(*), LO(*), UP(*), TOL, X(*), Y(*),
     $                 RESID, WORK(*)
C
C     NEWTON is the accelerated fixed point method.  Once the signs of Z
C     are known, Z = D*ABS(Z) + B is linear.  So a few sweeps guess the
C     signs, and each step solves the linear system and corrects them.
C     That is Newton's method, and also block principal pivoting.  A
C     proximal term, which fades, carries it over singular matrices.
C     It can pause: call it again, unchanged, for as long as INFO is 1.
C
C     On entry
C        N      the order of the problem, from 1 to 46000.
C        A      the transpose of M.
C        Q      the vector Q.
C        LO, UP the bounds on X, which may be infinite.
C        WARM   1 to start from X, 0 to start from nothing.
C        TOL    the largest residual to accept; see JUDGE.
C        MAXIT  the most steps to take.
C        QUOTA  pause after this many steps.
C        STATE  six zeros, to start.
C        WORK   workspace of length N*N + 26*N + 120.
C        IWORK  workspace of length 4*N + 1.
C
C     On return
C        STATE  the steps taken, 1 if M seems symmetric, and the state
C               of STEER.
C        X, Y   the last point, within its bounds, and M*X + Q.
C        RESID  its residual.
C        INFO   0 X passed the check, 1 a pause, 2 MAXIT was reached,
C               3 the steps broke down, or stalled on a negative pivot.
C
      INTEGER ITER, ISSYM, MODE, BEST
      PARAMETER (ITER = 1, ISSYM = 2, MODE = 3, BEST = 4)
      DOUBLE PRECISION FLOOR
      PARAMETER (FLOOR = 1.0D-10)
      INTEGER I, JB, JC, JE, JS, JU, JW, LEFT, NBAD, VERDCT
      LOGICAL CALM, FINAL, SYM
      DOUBLE PRECISION OMEGA, PMIN, TAU, WORST
      EXTERNAL DCHECK, FACE, GUESS, JUDGE, STEER, SURVEY
C
C     The factors come first, for alignment.  IWORK starts with SIDE.
      JU = 32*((N + 7)/8)*((N + 15)/8) + 1
      JE = 2*JU - 1
      JW = JE + 2
      JC = JW + N
      JS = JC + N
      JB = JS + N
      SYM = STATE(ISSYM) .EQ. 1
      IF (STATE(ITER) .EQ. 0) THEN
         DO 10 I = 1, N
            IF (WARM .EQ. 0) X(I) = 0.0D0
            X(I) = MIN(UP(I), MAX(LO(I), X(I)))
   10    CONTINUE
         CALL SURVEY(N, A, WORK(JW), OMEGA, SYM)
         CALM = WARM .NE. 0
         IF (WARM .EQ. 0 .AND. OMEGA .GT. 0.0D0 .AND. MAXIT .GT. 0)
     $      CALL GUESS(N, A, Q, LO, UP, WORK(JW), OMEGA, X, Y, CALM)
         DO 20 I = 1, N
            WORK(JC+I-1) = X(I)
            IWORK(I) = 0
            IF (X(I) .EQ. UP(I)) IWORK(I) = 1
            IF (X(I) .EQ. LO(I)) IWORK(I) = -1
   20    CONTINUE
         WORK(JE) = 1.0D-2
         WORK(JE+1) = WORK(JE)
         IF (CALM) WORK(JE) = FLOOR
         STATE(BEST) = N + 1
      END IF
      LEFT = QUOTA
C
   30 INFO = 2
      IF (STATE(ITER) .GE. MAXIT) GO TO 50
      INFO = 1
      IF (LEFT .EQ. 0) GO TO 50
      LEFT = LEFT - 1
      STATE(ITER) = STATE(ITER) + 1
      FINAL = WORK(JE) .LE. FLOOR
      CALL FACE(N, A, Q, LO, UP, WORK(JW), WORK(JE), WORK(JC), IWORK,
     $          SYM, STATE(ITER) .EQ. 1, FINAL, X, Y, WORK(JS),
     $          IWORK(N+1), NBAD, WORST, RESID, PMIN, WORK, WORK(JU),
     $          WORK(JB), IWORK(2*N+1))
      STATE(ISSYM) = 0
      IF (SYM) STATE(ISSYM) = 1
      INFO = 3
      DO 40 I = 1, N
         IF (.NOT. (WORK(JS+I-1) .LE. 1.79D308)) GO TO 50
         X(I) = MIN(UP(I), MAX(LO(I), X(I)))
   40 CONTINUE
      IF (FINAL .AND. MAX(WORST, RESID) .LE. 1.0D-12) THEN
C        With no wrong sign, X was not clipped and Y is already its own.
         VERDCT = 2
         IF (NBAD .EQ. 0) CALL JUDGE(N, Q, LO, UP, X, Y, WORK(JS),
     $      MIN(TOL, 1.0D-13), RESID, TAU, VERDCT)
         IF (VERDCT .EQ. 2) CALL DCHECK(N, A, Q, LO, UP, X,
     $      MIN(TOL, 1.0D-13), Y, WORK(JS), RESID, IWORK(2*N+1), VERDCT)
         IF (VERDCT .EQ. 0) THEN
            INFO = 0
            RETURN
         END IF
      END IF
      CALL STEER(N, LO, UP, X, IWORK(N+1), NBAD, PMIN, IWORK, WORK(JC),
     $           WORK(JE), STATE(MODE))
      IF (WORK(JE) .GT. 1.0D-17 .AND.
     $    (PMIN .GT. -1.0D-3 .OR. STATE(MODE) .EQ. 0)) GO TO 30
C
   50 DO 60 I = 1, N
         IF (.NOT. (ABS(X(I)) .LE. 1.79D308)) X(I) = 0.0D0
         X(I) = MIN(UP(I), MAX(LO(I), X(I)))
   60 CONTINUE
      CALL DCHECK(N, A, Q, LO, UP, X, TOL, Y, WORK(JS), RESID,
     $            IWORK(2*N+1), VERDCT)
      IF (VERDCT .EQ. 0 .AND. INFO .NE. 1) INFO = 0
      RETURN
      END
