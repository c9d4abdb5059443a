      SUBROUTINE DSWAP(N, DX, INCX, DY, INCY)
      INTEGER N, INCX, INCY
      DOUBLE PRECISION DX(*), DY(*)
C
C     DSWAP exchanges DX and DY.  Level-1 BLAS calling sequence.
C
C     On entry
C        N      the number of elements.
C        DX     a vector with stride INCX.
C        DY     a vector with stride INCY.
C
C     On return
C        DX, DY each holds what the other did.
C
      INTEGER I, IX, IY
      DOUBLE PRECISION T
C
      IX = MAX(1, 1 + (1 - N)*INCX)
      IY = MAX(1, 1 + (1 - N)*INCY)
      DO 10 I = 0, N - 1
         T = DX(IX+I*INCX)
         DX(IX+I*INCX) = DY(IY+I*INCY)
         DY(IY+I*INCY) = T
   10 CONTINUE
      RETURN
      END
