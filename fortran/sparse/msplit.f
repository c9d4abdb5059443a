      SUBROUTINE MSPLIT(N, PTR, COL, VAL, Q, LO, UP, STEP, ALPHA,
     $                  JACOBI, Z, X, RESID, MOVE)
      INTEGER N, PTR(*), COL(*), JACOBI
      DOUBLE PRECISION VAL(*), Q(*), LO(*), UP(*), STEP(*), ALPHA, Z(*),
     $                 X(*), RESID, MOVE
C
C     MSPLIT takes one sweep of modulus-based matrix splitting (Bai,
C     2010).  With M = F - G and a positive diagonal matrix W, it solves
C
C        (W + F)*ZNEW = G*Z + (W - M)*ABS(Z) - Q,    X = ABS(Z) + Z.
C
C     F = M and W = I give the iteration of 1984.  Here W is D, the
C     diagonal of M, and F is D/ALPHA, plus the strict lower triangle of
C     M unless JACOBI is 1.  With bounds, X is 2*Z moved into them.
C
C     On entry
C        N, PTR, COL, VAL, Q, LO, UP, STEP  as for PSOR.
C        ALPHA  the relaxation factor; 1 for Jacobi and Gauss-Seidel.
C        JACOBI 1 or 0.
C        Z, X   the iterate, and the point that goes with it.
C
C     On return
C        Z, X   the next ones.
C        RESID, MOVE  as for PSOR.
C
      INTEGER I, K
      DOUBLE PRECISION D, SIZE, T
C
      RESID = 0.0D0
      MOVE = 0.0D0
      DO 20 I = 1, N
         T = Q(I)
CGCC$ NOVECTOR
         DO 10 K = PTR(I) + 1, PTR(I+1)
            T = T + VAL(K)*X(COL(K)+1)
   10    CONTINUE
         D = (X(I) - 2.0D0*Z(I) - STEP(I)*T)*(ALPHA/(1.0D0 + ALPHA))
         Z(I) = Z(I) + D
C        Later rows see the new Z beside the old ABS(Z).
         IF (JACOBI .EQ. 0) X(I) = X(I) + D
         MOVE = MOVE + D*D/STEP(I)
         SIZE = ABS(Z(I)) + ABS(D) + ABS(STEP(I)*Q(I))
         IF (ABS(D) .GT. RESID*SIZE) RESID = ABS(D)/SIZE
   20 CONTINUE
      DO 30 I = 1, N
         X(I) = MIN(UP(I), MAX(LO(I), 2.0D0*Z(I)))
   30 CONTINUE
      RETURN
      END
