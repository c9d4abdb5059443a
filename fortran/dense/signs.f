      SUBROUTINE SIGNS(N, LO, UP, X, Y, V, EPS, ATOL, XTOL, SIDE, NBAD,
     $                 WORST, RESID, ERROR)
      INTEGER N, SIDE(N,2), NBAD
      DOUBLE PRECISION LO(*), UP(*), X(*), Y(*), V(N,3), EPS, ATOL,
     $                 XTOL, WORST, RESID, ERROR
C
C     SIGNS finds the variables that a Newton step left with the wrong
C     sign, in the problem with Y + EPS*W*(X - CENTRE) in place of Y.
C
C     On entry
C        N, LO, UP  as for NEWTON.
C        X, Y   the point, and M*X + Q.
C        V      the sizes of the rows, W and CENTRE.
C        EPS    the weight of the proximal term.
C        ATOL   an active variable stays if its Y is wrong by no more.
C        XTOL   an error in X that does not matter.  W times it is
C               forgiven in Y too.
C        SIDE   in column 1, -1 or 1 on the lower or upper bound, and 0
C               if free.
C
C     On return
C        SIDE   in column 2, the side that each variable should be on.
C        NBAD   how many differ.
C        WORST  the largest relative violation among them.
C        RESID  the largest relative Y of a free variable.
C        ERROR  the same with the proximal term: the error of the step.
C
C     A wrong sign below NOISE is rounding.  TINY guards a division.
      DOUBLE PRECISION NOISE, TINY
      PARAMETER (NOISE = 2.0D-14, TINY = 2.3D-308)
      INTEGER S, W, CENTRE
      PARAMETER (S = 1, W = 2, CENTRE = 3)
      INTEGER I, WANT
      DOUBLE PRECISION R, T, YTOL
C
      NBAD = 0
      WORST = 0.0D0
      RESID = 0.0D0
      ERROR = 0.0D0
      DO 10 I = 1, N
         WANT = SIDE(I,1)
         R = 1.0D0/(V(I,S) + TINY)
         T = Y(I) + EPS*V(I,W)*(X(I) - V(I,CENTRE))
         YTOL = XTOL*V(I,W)
         IF (WANT .EQ. 0) THEN
            RESID = MAX(RESID, (ABS(Y(I)) - YTOL)*R)
            ERROR = MAX(ERROR, (ABS(T) - YTOL)*R)
            IF (X(I) .LT. LO(I) - XTOL) WANT = -1
            IF (X(I) .GT. UP(I) + XTOL) WANT = 1
            T = MAX(LO(I) - X(I), X(I) - UP(I))*V(I,W)*R
         ELSE
            T = (DBLE(WANT)*T - ATOL - YTOL)*R
            IF (T .GT. NOISE .AND. LO(I) .LT. UP(I)) WANT = 0
         END IF
         SIDE(I,2) = WANT
         IF (WANT .NE. SIDE(I,1)) THEN
            NBAD = NBAD + 1
            WORST = MAX(WORST, T)
         END IF
   10 CONTINUE
      RETURN
      END
