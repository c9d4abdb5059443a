      INTEGER FUNCTION IDAMAX(N, DX, INCX)
      INTEGER N, INCX
      DOUBLE PRECISION DX(*)
C
C     IDAMAX is the index of the first element of largest magnitude,
C     or 0 if there are no elements.  Level-1 BLAS calling sequence.
C
C     On entry
C        N      the number of elements.
C        DX     a vector with stride INCX, which is positive.
C
      INTEGER I
      DOUBLE PRECISION BIG
C
      IDAMAX = 0
      IF (N .LT. 1) RETURN
      IDAMAX = 1
      BIG = ABS(DX(1))
      DO 10 I = 1, N - 1
         IF (ABS(DX(1+I*INCX)) .GT. BIG) THEN
            IDAMAX = I + 1
            BIG = ABS(DX(1+I*INCX))
         END IF
   10 CONTINUE
      RETURN
      END
