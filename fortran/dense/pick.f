      SUBROUTINE PICK(N, A, K, INDEX, SHIFT, HALF, B)
      INTEGER N, K, INDEX(*)
      LOGICAL HALF
      DOUBLE PRECISION A(N,*), SHIFT(*), B(K,*)
C
C     PICK copies out a principal submatrix of A + DIAG(SHIFT).
C
C     On entry
C        N, A, K, INDEX, SHIFT  as for PANELS.
C        HALF   true to copy only the lower triangle of B.
C
C     On return
C        B      the submatrix, which like A is transposed.
C
      INTEGER FIRST, I, J
C
      FIRST = 1
      DO 20 J = 1, K
         IF (HALF) FIRST = J
CGCC$ NOVECTOR
         DO 10 I = FIRST, K
            B(I,J) = A(INDEX(I),INDEX(J))
   10    CONTINUE
         B(J,J) = B(J,J) + SHIFT(INDEX(J))
   20 CONTINUE
      RETURN
      END
