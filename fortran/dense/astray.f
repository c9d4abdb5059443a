      SUBROUTINE ASTRAY(N, A, Q, LO, UP, X, COUNT)
      INTEGER N, COUNT
      DOUBLE PRECISION A(N,*), Q(*), LO(*), UP(*), X(*)
C
C     ASTRAY counts the variables of a start that one Jacobi step would
C     move on to a bound, or off one.  Their active set is in doubt.
C
C     On entry
C        N, A, Q, LO, UP  as for DSOLVE.
C        X      the start.
C
C     On return
C        COUNT  their number.  It leaves out a free variable whose
C               diagonal element is not positive.
C
      INTEGER I, J
      DOUBLE PRECISION D, Y
C
      COUNT = 0
      DO 20 I = 1, N
         Y = Q(I)
         DO 10 J = 1, N
            Y = Y + A(J,I)*X(J)
   10    CONTINUE
         D = A(I,I)
         IF (X(I) .LE. LO(I)) THEN
            IF (Y .LT. 0.0D0 .AND. X(I) .LT. UP(I)) COUNT = COUNT + 1
         ELSE IF (X(I) .GE. UP(I)) THEN
            IF (Y .GT. 0.0D0) COUNT = COUNT + 1
         ELSE IF (D .GT. 0.0D0) THEN
            IF (Y .GT. D*(X(I) - LO(I)) .OR. Y .LT. D*(X(I) - UP(I)))
     $         COUNT = COUNT + 1
         END IF
   20 CONTINUE
      RETURN
      END
