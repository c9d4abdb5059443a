      DOUBLE PRECISION FUNCTION DNRM2(N, DX, INCX)
      INTEGER N, INCX
      DOUBLE PRECISION DX(*)
C
C     DNRM2 is the Euclidean norm of DX.  The elements are scaled by
C     the largest, so no square overflows.  Level-1 BLAS calling
C     sequence.
C
C     On entry
C        N      the number of elements.
C        DX     a vector with stride INCX, which is positive.
C
      INTEGER I, IDAMAX
      DOUBLE PRECISION BIG, SUM, T
      EXTERNAL IDAMAX
C
      DNRM2 = 0.0D0
      IF (N .LT. 1) RETURN
      BIG = ABS(DX(1+(IDAMAX(N, DX, INCX)-1)*INCX))
      IF (BIG .EQ. 0.0D0) RETURN
      SUM = 0.0D0
      DO 10 I = 0, N - 1
         T = DX(1+I*INCX)/BIG
         SUM = SUM + T*T
   10 CONTINUE
      DNRM2 = BIG*SQRT(SUM)
      RETURN
      END
