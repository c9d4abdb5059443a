      LOGICAL FUNCTION FINITE(N, X)
      INTEGER N
      DOUBLE PRECISION X(*)
C
C     FINITE is true if no element of X is an infinity or a NaN, which
C     is how an overflow shows on a machine that does not trap it.
C
C     On entry
C        N      the length of X.
C        X      the vector.
C
      INTEGER I, NGOOD
C
C     A count, unlike an early exit, compiles to vector code.
      NGOOD = 0
      DO 10 I = 1, N
         IF (X(I) - X(I) .EQ. 0.0D0) NGOOD = NGOOD + 1
   10 CONTINUE
      FINITE = NGOOD .GE. N
      RETURN
      END
