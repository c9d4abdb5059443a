      DOUBLE PRECISION FUNCTION DDOT(N, DX, INCX, DY, INCY)
      INTEGER N, INCX, INCY
      DOUBLE PRECISION DX(*), DY(*)
C
C     DDOT is the inner product of DX and DY, summed from the first
C     element to the last.  Level-1 BLAS calling sequence.
C
C     On entry
C        N      the number of elements.
C        DX     a vector with stride INCX.
C        DY     a vector with stride INCY.
C
      INTEGER I, IX, IY
C
      IX = MAX(1, 1 + (1 - N)*INCX)
      IY = MAX(1, 1 + (1 - N)*INCY)
      DDOT = 0.0D0
      DO 10 I = 0, N - 1
         DDOT = DDOT + DX(IX+I*INCX)*DY(IY+I*INCY)
   10 CONTINUE
      RETURN
      END
