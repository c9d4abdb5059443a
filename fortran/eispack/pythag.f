      DOUBLE PRECISION FUNCTION PYTHAG(A, B)
      DOUBLE PRECISION A, B
C
C     PYTHAG is SQRT(A**2 + B**2), without overflow in the squares.
C
C     On entry
C        A, B   any two numbers.
C
      DOUBLE PRECISION BIG, R
C
      BIG = MAX(ABS(A), ABS(B))
      R = MIN(ABS(A), ABS(B))
      PYTHAG = BIG
      IF (R .EQ. 0.0D0) RETURN
      R = R/BIG
      PYTHAG = BIG*SQRT(1.0D0 + R*R)
      RETURN
      END
