      SUBROUTINE DSCAL(N, DA, DX, INCX)
      INTEGER N, INCX
      DOUBLE PRECISION DA, DX(*)
C
C     DSCAL multiplies DX by DA.  Level-1 BLAS calling sequence.
C
C     On entry
C        N      the number of elements.
C        DA     the multiplier.
C        DX     a vector with stride INCX, which is positive.
C
C     On return
C        DX     DA*DX.
C
      INTEGER I
C
      DO 10 I = 0, N - 1
         DX(1+I*INCX) = DA*DX(1+I*INCX)
   10 CONTINUE
      RETURN
      END
