      SUBROUTINE ANCHOR(N, LO, UP, X, SETS)
      INTEGER N, SETS(0:*)
      DOUBLE PRECISION LO(*), UP(*), X(*)
C
C     ANCHOR starts the sets for GROUND.  A variable on a bound is data,
C     as Q is, unless the bound is so large that it stands for infinity.
C
C     On entry
C        N      the order of the problem.
C        LO, UP the bounds on X.
C        X      the point.
C
C     On return
C        SETS   N+1 pointers; see ROOT.
C
      INTEGER I
C
      DO 10 I = 1, N
         SETS(I-1) = I - 1
         IF (X(I) .EQ. LO(I) .OR. X(I) .EQ. UP(I)) THEN
            IF (ABS(X(I)) .LT. 1.0D15) SETS(I-1) = N
         END IF
   10 CONTINUE
      SETS(N) = N
      RETURN
      END
