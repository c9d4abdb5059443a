      SUBROUTINE PIVOTY(N, A, YES)
      INTEGER N
      LOGICAL YES
      DOUBLE PRECISION A(N,*)
C
C     PIVOTY says whether M is plainly not semidefinite, as with games
C     and friction.  Pivots then do better than Newton's steps.
C
C     On entry
C        N, A   the order, and the transpose of M.
C
C     On return
C        YES    true if the diagonal has a negative element, or if its
C               last zero has a row and a column that no positive
C               scaling could make opposite.
C
      INTEGER I, J, ZERO
C
      ZERO = 0
      YES = .FALSE.
      DO 10 I = 1, N
         IF (A(I,I) .LT. 0.0D0) YES = .TRUE.
         IF (A(I,I) .EQ. 0.0D0) ZERO = I
   10 CONTINUE
      IF (ZERO .EQ. 0) RETURN
      DO 20 J = 1, N
         IF ((A(J,ZERO) .GT. 0.0D0 .NEQV. A(ZERO,J) .LT. 0.0D0) .OR.
     $       (A(J,ZERO) .LT. 0.0D0 .NEQV. A(ZERO,J) .GT. 0.0D0))
     $      YES = .TRUE.
   20 CONTINUE
      RETURN
      END
