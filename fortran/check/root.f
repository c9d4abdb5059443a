      INTEGER FUNCTION ROOT(SETS, J)
      INTEGER SETS(0:*), J
C
C     ROOT is the largest member of the set that holds J.
C
C     On entry
C        SETS   each member points to a larger one, or to itself.
C        J      the member.
C
C     On return
C        SETS   the same sets, with the path from J halved.
C
      ROOT = J
   10 IF (SETS(ROOT) .NE. ROOT) THEN
         SETS(ROOT) = SETS(SETS(ROOT))
         ROOT = SETS(ROOT)
         GO TO 10
      END IF
      RETURN
      END
