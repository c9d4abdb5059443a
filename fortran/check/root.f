      SUBROUTINE ROOT(SETS, J, TOP)
      INTEGER SETS(*), J, TOP
C
C     ROOT finds the leader of the set that holds J.
C
C     On entry
C        SETS   each member points to another, and a leader to itself.
C        J      the member.
C
C     On return
C        SETS   the same sets, with the path from J halved.
C        TOP    the leader.
C
      TOP = J
   10 IF (SETS(TOP) .NE. TOP) THEN
         SETS(TOP) = SETS(SETS(TOP))
         TOP = SETS(TOP)
         GO TO 10
      END IF
      RETURN
      END
