      SUBROUTINE STRONG(N, PTR, COL, VAL, NBLOCK, PLAN, IWORK)
      INTEGER N, PTR(*), COL(*), NBLOCK, PLAN(N,*), IWORK(N,4)
      DOUBLE PRECISION VAL(*)
C
C     STRONG finds the irreducible blocks of M, by Tarjan's search.  The
C     rows of a block have elements in it and in earlier blocks only.
C
C     On entry
C        N, PTR, COL, VAL  the matrix; see EVAL.
C        IWORK  workspace of length 4*N.
C
C     On return
C        NBLOCK the number of blocks.
C        PLAN   of length 3*N + 1, all counted from 0.  Column 1 lists
C               the variables, block by block and in their own order
C               within each.  Column 2 is the place of each in that
C               list.  From column 3 come the NBLOCK + 1 places at which
C               the blocks start.
C
C     SEEN is when a variable was reached, or N + 1 once it has a block.
C     LOW is the earliest that it leads back to, and then its block.
C     NEXT is how far its row has been read, and FROM its parent.
      INTEGER SEEN, LOW, NEXT, FROM
      PARAMETER (SEEN = 1, LOW = 2, NEXT = 3, FROM = 4)
      INTEGER CLOCK, FIRST, I, J, K, LAST, LEAST, ROOT, TOP
      LOGICAL FULL
      EXTERNAL SPAN
C
      FULL = PTR(1) .LT. 0
      DO 10 I = 1, N
         IWORK(I,SEEN) = 0
   10 CONTINUE
      NBLOCK = 0
      CLOCK = 0
      TOP = 0
      DO 60 ROOT = 1, N
         IF (IWORK(ROOT,SEEN) .NE. 0) GO TO 60
         I = 0
         J = ROOT
C        Step from I down to J.  Column 1 of PLAN is the stack.
   20    CLOCK = CLOCK + 1
         IWORK(J,SEEN) = CLOCK
         IWORK(J,LOW) = CLOCK
         IWORK(J,NEXT) = 0
         IWORK(J,FROM) = I
         TOP = TOP + 1
         PLAN(TOP,1) = J
         I = J
   30    CALL SPAN(N, PTR, I, FIRST, LAST)
         LEAST = IWORK(I,LOW)
         DO 40 K = FIRST + IWORK(I,NEXT) + 1, LAST
            IF (VAL(K) .EQ. 0.0D0) GO TO 40
            J = K - FIRST
            IF (.NOT. FULL) J = COL(K) + 1
            IF (IWORK(J,SEEN) .EQ. 0) THEN
               IWORK(I,NEXT) = K - FIRST
               IWORK(I,LOW) = LEAST
               GO TO 20
            END IF
            LEAST = MIN(LEAST, IWORK(J,SEEN))
   40    CONTINUE
         K = IWORK(I,FROM)
         IF (LEAST .EQ. IWORK(I,SEEN)) THEN
            NBLOCK = NBLOCK + 1
            LAST = TOP
   50       J = PLAN(TOP,1)
            TOP = TOP - 1
            IWORK(J,SEEN) = N + 1
            IWORK(J,LOW) = NBLOCK
            IF (J .NE. I) GO TO 50
            PLAN(NBLOCK,3) = LAST - TOP
         ELSE
            IWORK(K,LOW) = MIN(IWORK(K,LOW), LEAST)
         END IF
         I = K
         IF (I .NE. 0) GO TO 30
   60 CONTINUE
C     The sizes become the ends, and those fall to the starts.
      DO 70 K = 2, NBLOCK
         PLAN(K,3) = PLAN(K,3) + PLAN(K-1,3)
   70 CONTINUE
      PLAN(MOD(NBLOCK, N) + 1, 3 + NBLOCK/N) = N
      DO 80 I = N, 1, -1
         K = IWORK(I,LOW)
         PLAN(PLAN(K,3),1) = I - 1
         PLAN(K,3) = PLAN(K,3) - 1
         PLAN(I,2) = PLAN(K,3)
   80 CONTINUE
      RETURN
      END
