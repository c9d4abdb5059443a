      SUBROUTINE RESTRI(N, PTR, COL, VAL, GROUP, B, X, NC, BC)
      INTEGER N, PTR(*), COL(*), GROUP(*), NC
      DOUBLE PRECISION VAL(*), B(*), X(0:*), BC(0:*)
C
C     RESTRI sums the residual B - M*X over each group.
C
C     On entry
C        N, PTR, COL, VAL, GROUP, NC  as for GALERK.
C        B, X   the right side and the iterate.
C
C     On return
C        BC     the right side on the coarser level.
C
      INTEGER I, K
      DOUBLE PRECISION T
C
      DO 10 I = 0, NC - 1
         BC(I) = 0.0D0
   10 CONTINUE
      DO 30 I = 1, N
         IF (GROUP(I) .GE. 0) THEN
            T = B(I)
CGCC$ NOVECTOR
            DO 20 K = PTR(I) + 1, PTR(I+1)
               T = T - VAL(K)*X(COL(K))
   20       CONTINUE
            BC(GROUP(I)) = BC(GROUP(I)) + T
         END IF
   30 CONTINUE
      RETURN
      END
