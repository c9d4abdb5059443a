      SUBROUTINE ROOT(SETS, J, TOP)
      INTEGER SETS(0:*), J, TOP
C
C     ROOT finds the largest member of the set that holds J.
C
C     On entry
C        SETS   each member points to a larger one, or to itself.
C        J      the member.
C
C     On return
C        SETS   the same sets, with the path from J halved.
C        TOP    the largest member.
C
      TOP = J
   10 IF (SETS(TOP) .NE. TOP) THEN
         SETS(TOP) = SETS(SETS(TOP))
         TOP = SETS(TOP)
         GO TO 10
      END IF
      RETURN
      END
