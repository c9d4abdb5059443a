      SUBROUTINE SIGNS(N, LO, UP, X, Y, S, W, EPS, CENTRE, SIDE, WANT,
     $                 NBAD, WORST, RESID, ERROR)
      INTEGER N, SIDE(*), WANT(*), NBAD
      DOUBLE PRECISION LO(*), UP(*), X(*), Y(*), S(*), W(*), EPS,
     $                 CENTRE(*), WORST, RESID, ERROR
C
C     SIGNS finds the variables that a Newton step left with the wrong
C     sign, in the problem with Y + EPS*W*(X - CENTRE) in place of Y.
C
C     On entry
C        N, LO, UP  as for NEWTON.
C        X, Y, S  the point, M*X + Q, and the sizes of the rows.
C        W, EPS, CENTRE  the proximal term.
C        SIDE   -1 or 1 on the lower or upper bound; 0 if free.
C
C     On return
C        WANT   the side that each variable should be on.
C        NBAD   how many differ from SIDE.
C        WORST  the largest relative violation among them.
C        RESID  the largest relative Y of a free variable.
C        ERROR  the same with the proximal term: the error of the step.
C
      DOUBLE PRECISION NOISE, TINY
      PARAMETER (NOISE = 2.0D-14, TINY = 2.3D-308)
      INTEGER I
      DOUBLE PRECISION R, T
C
      NBAD = 0
      WORST = 0.0D0
      RESID = 0.0D0
      ERROR = 0.0D0
      DO 10 I = 1, N
         WANT(I) = SIDE(I)
         R = 1.0D0/(S(I) + TINY)
         T = (Y(I) + EPS*W(I)*(X(I) - CENTRE(I)))*R
         IF (SIDE(I) .EQ. 0) THEN
            RESID = MAX(RESID, ABS(Y(I))*R)
            ERROR = MAX(ERROR, ABS(T))
            IF (X(I) .LT. LO(I)) WANT(I) = -1
            IF (X(I) .GT. UP(I)) WANT(I) = 1
            T = MAX(LO(I) - X(I), X(I) - UP(I))*W(I)*R
         ELSE
            T = DBLE(SIDE(I))*T
            IF (T .GT. NOISE .AND. LO(I) .LT. UP(I)) WANT(I) = 0
         END IF
         IF (WANT(I) .NE. SIDE(I)) THEN
            NBAD = NBAD + 1
            WORST = MAX(WORST, T)
         END IF
   10 CONTINUE
      RETURN
      END
