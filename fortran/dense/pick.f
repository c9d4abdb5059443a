      SUBROUTINE PICK(N, A, K, INDEX, SHIFT, B)
      INTEGER N, K, INDEX(*)
      DOUBLE PRECISION A(N,*), SHIFT(*), B(K,*)
C
C     PICK copies out a principal submatrix of A + DIAG(SHIFT).
C
C     On entry
C        N, A, K, INDEX, SHIFT  as for PANELS.
C
C     On return
C        B      the submatrix, which like A is transposed.
C
      INTEGER I, J
C
      DO 20 J = 1, K
CGCC$ NOVECTOR
         DO 10 I = 1, K
            B(I,J) = A(INDEX(I),INDEX(J))
   10    CONTINUE
         B(J,J) = B(J,J) + SHIFT(INDEX(J))
   20 CONTINUE
      RETURN
      END
