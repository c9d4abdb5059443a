      SUBROUTINE APPLY(N, PTR, COL, VAL, STEP, X, Y)
      INTEGER N, PTR(*), COL(*)
      DOUBLE PRECISION VAL(*), STEP(*), X(0:*), Y(*)
C
C     APPLY multiplies by some rows of a matrix.
C
C     On entry
C        N, PTR, COL, VAL  the matrix; see EVAL.
C        STEP   0 to skip a row.
C        X      the vector.
C
C     On return
C        Y      M*X, and 0 in the rows skipped.
C
      INTEGER I, K
      DOUBLE PRECISION T
C
      DO 20 I = 1, N
         T = 0.0D0
         IF (STEP(I) .NE. 0.0D0) THEN
CGCC$ NOVECTOR
            DO 10 K = PTR(I) + 1, PTR(I+1)
               T = T + VAL(K)*X(COL(K))
   10       CONTINUE
         END IF
         Y(I) = T
   20 CONTINUE
      RETURN
      END
