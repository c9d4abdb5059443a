      SUBROUTINE GUESS(N, A, Q, LO, UP, W, OMEGA, X, STEP, CALM)
      INTEGER N
      LOGICAL CALM
      DOUBLE PRECISION A(N,*), Q(*), LO(*), UP(*), W(*), OMEGA, X(*),
     $                 STEP(*)
C
C     GUESS takes a few projected sweeps, to learn which variables will
C     end on a bound.  It stops when they have stopped changing.
C
C     On entry
C        N, A, Q, LO, UP  as for DSOLVE.
C        W, OMEGA  from SURVEY.
C        X      a point within the bounds.
C        STEP   workspace of length N.
C
C     On return
C        X      a better point, or the nearest to 0 if they diverged.
C        CALM   true if the last sweep moved nothing on or off a bound.
C
      INTEGER I, I2, I3, I4, J, K, MOVED, MOST
      DOUBLE PRECISION D, FIRST, SIZE, T, Y1, Y2, Y3, Y4
C
      DO 10 I = 1, N
         STEP(I) = OMEGA/W(I)
   10 CONTINUE
      MOST = 5 + MIN(N/100, 15)
      FIRST = 0.0D0
      DO 40 K = 1, MOST
         MOVED = 0
         SIZE = 0.0D0
C        Four rows at a time; the last group may repeat row N.
         DO 30 I = 1, N, 4
            I2 = MIN(I + 1, N)
            I3 = MIN(I + 2, N)
            I4 = MIN(I + 3, N)
            Y1 = Q(I)
            Y2 = Q(I2)
            Y3 = Q(I3)
            Y4 = Q(I4)
            DO 20 J = 1, N
               Y1 = Y1 + A(J,I)*X(J)
               Y2 = Y2 + A(J,I2)*X(J)
               Y3 = Y3 + A(J,I3)*X(J)
               Y4 = Y4 + A(J,I4)*X(J)
   20       CONTINUE
            DO 25 J = I, I4
               T = MIN(UP(J), MAX(LO(J), X(J) - STEP(J)*Y1))
               IF (MIN(T - LO(J), UP(J) - T) .GT. 0.0D0 .NEQV.
     $             MIN(X(J) - LO(J), UP(J) - X(J)) .GT. 0.0D0)
     $            MOVED = MOVED + 1
               D = T - X(J)
               X(J) = T
               SIZE = SIZE + W(J)*D*D
               Y1 = Y2 + A(J,MIN(J+1,N))*D
               Y2 = Y3 + A(J,MIN(J+2,N))*D
               Y3 = Y4 + A(J,MIN(J+3,N))*D
   25       CONTINUE
   30    CONTINUE
         IF (K .EQ. 1) FIRST = SIZE
         CALM = MOVED .EQ. 0
         IF (.NOT. (SIZE .LE. 1.0D4*FIRST .AND. SIZE .LE. 1.0D300))
     $      GO TO 50
         IF (CALM) RETURN
   40 CONTINUE
      RETURN
C
   50 DO 60 I = 1, N
         X(I) = MIN(UP(I), MAX(LO(I), 0.0D0))
   60 CONTINUE
      CALM = .FALSE.
      RETURN
      END
