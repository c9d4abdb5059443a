      SUBROUTINE NARROW(N, PTR, COL, MOST, QUEUE, SEEN, WIDE)
      INTEGER N, PTR(0:N), COL(*), MOST, QUEUE(N), SEEN(0:*), WIDE
C
C     NARROW says whether a breadth-first search of the graph of M meets
C     only small levels.  Each level separates the graph, so its factors
C     are then likely to have little fill (George and Liu, 1981).  It
C     stops at the first large level.
C
C     On entry
C        N, PTR, COL  the pattern of M, in compressed rows; see EVAL.
C        MOST   the most variables in a small level.
C        QUEUE, SEEN  workspace of length N.
C
C     On return
C        WIDE   1 if some level is large, and else 0.
C
      INTEGER FIRST, I, K, LAST, ROOT, TOP
C
      DO 10 I = 0, N - 1
         SEEN(I) = 0
   10 CONTINUE
      WIDE = 1
      TOP = 0
      DO 50 ROOT = 0, N - 1
         IF (SEEN(ROOT) .EQ. 1) GO TO 50
         SEEN(ROOT) = 1
         TOP = TOP + 1
         QUEUE(TOP) = ROOT
         FIRST = TOP
   20    LAST = TOP
         DO 40 I = FIRST, LAST
            DO 30 K = PTR(QUEUE(I)) + 1, PTR(QUEUE(I)+1)
               IF (SEEN(COL(K)) .EQ. 0) THEN
                  SEEN(COL(K)) = 1
                  TOP = TOP + 1
                  QUEUE(TOP) = COL(K)
               END IF
   30       CONTINUE
   40    CONTINUE
         IF (TOP - LAST .GT. MOST) RETURN
         FIRST = LAST + 1
         IF (TOP .GT. LAST) GO TO 20
   50 CONTINUE
      WIDE = 0
      RETURN
      END
