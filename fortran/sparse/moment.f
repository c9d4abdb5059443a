      SUBROUTINE MOMENT(N, STEP, XNEW, X, Z, K)
      INTEGER N, K
      DOUBLE PRECISION STEP(*), XNEW(*), X(*), Z(*)
C
C     MOMENT is Nesterov's extrapolation.  The momentum starts again
C     when it points uphill, by the rule of O'Donoghue and Candes.
C
C     On entry
C        N      the order of the problem.
C        STEP   the reciprocals of the diagonal.
C        XNEW   the point to which the sweeps took Z.
C        X      the XNEW before that.
C        K      the steps since the momentum last started.
C
C     On return
C        X      XNEW.
C        Z, XNEW  the point from which to sweep next.
C        K      one more, or 1.
C
      INTEGER I
      DOUBLE PRECISION BETA, SLOPE
C
      SLOPE = 0.0D0
      DO 10 I = 1, N
         SLOPE = SLOPE + (Z(I) - XNEW(I))*(XNEW(I) - X(I))/STEP(I)
   10 CONTINUE
      IF (SLOPE .GT. 0.0D0) K = 0
      K = K + 1
      BETA = DBLE(K - 1)/DBLE(K + 2)
      DO 20 I = 1, N
         Z(I) = XNEW(I) + BETA*(XNEW(I) - X(I))
         X(I) = XNEW(I)
         XNEW(I) = Z(I)
   20 CONTINUE
      RETURN
      END
