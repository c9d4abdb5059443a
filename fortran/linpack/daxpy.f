      SUBROUTINE DAXPY(N, DA, DX, INCX, DY, INCY)
      INTEGER N, INCX, INCY
      DOUBLE PRECISION DA, DX(*), DY(*)
C
C     DAXPY adds DA times DX to DY.  Level-1 BLAS calling sequence.
C
C     On entry
C        N      the number of elements.
C        DA     the multiplier.
C        DX     a vector with stride INCX.
C        DY     a vector with stride INCY.
C
C     On return
C        DY     DY + DA*DX.
C
      INTEGER I, IX, IY
C
      IF (DA .EQ. 0.0D0) RETURN
      IF (INCX .EQ. 1 .AND. INCY .EQ. 1) THEN
         DO 10 I = 1, N
            DY(I) = DY(I) + DA*DX(I)
   10    CONTINUE
      ELSE
         IX = MAX(1, 1 + (1 - N)*INCX)
         IY = MAX(1, 1 + (1 - N)*INCY)
         DO 20 I = 0, N - 1
            DY(IY+I*INCY) = DY(IY+I*INCY) + DA*DX(IX+I*INCX)
   20    CONTINUE
      END IF
      RETURN
      END
