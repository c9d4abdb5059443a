      SUBROUTINE KEEPZ(M, Z, ITER, LDT, NKEEP, TRACE)
      INTEGER M, ITER, LDT, NKEEP
      DOUBLE PRECISION Z(*), TRACE(LDT,*)
C
C     KEEPZ copies an iterate into a trace.  Sweep ITER goes to column
C     MIN(ITER, NKEEP), so the last column of a trace that is too short
C     holds the latest iterate.
C
C     On entry
C        M      the length of Z.
C        Z      the iterate.
C        ITER   the sweep that gave it, counted from 1.
C        LDT    the leading dimension of TRACE.
C        NKEEP  the number of columns in TRACE.  If 0, nothing is kept.
C
C     On return
C        TRACE  with Z in the first M rows of that column.
C
      INTEGER I, K
C
      K = MIN(ITER, NKEEP)
      IF (K .LT. 1) RETURN
      DO 10 I = 1, M
         TRACE(I,K) = Z(I)
   10 CONTINUE
      RETURN
      END
