      SUBROUTINE SYMBOL(K, START, ADJ, ORDER, PLACE, PARENT, COUNT,
     $                  PLAN, ROWS, WORK)
      INTEGER K, START(0:*), ADJ(*), ORDER(K), PLACE(*), PARENT(K),
     $        COUNT(K), PLAN(3,0:K), ROWS(*), WORK(3,K)
C
C     SYMBOL finds the pattern of L.  A run of columns, each of which is
C     the one before without its first element, is a supernode.  They
C     share one list of rows, and each takes its own from the end.
C
C     On entry
C        K, START, ADJ, ORDER, PLACE, PARENT, COUNT  as for ETREE.
C        ROWS   room for the sum of COUNT, which is seldom all used.
C        WORK   workspace of length 3*K.
C
C     On return
C        PLAN   for each column: where it ends among the elements of L;
C               where its list ends in ROWS; and the first column of its
C               supernode.
C        ROWS   the lists.
C
      INTEGER ENDS, LIST, LEAD, MARK, TOP, ABOVE
      PARAMETER (ENDS = 1, LIST = 2, LEAD = 3, MARK = 1, TOP = 2,
     $           ABOVE = 3)
C     A supernode has at most MOST columns, so that TILED's strips of it
C     fit the first-level cache.
      INTEGER MOST
      PARAMETER (MOST = 48)
      INTEGER I, J, P, S
C
      PLAN(ENDS,0) = 0
      PLAN(LIST,0) = 0
      S = 1
      DO 10 J = 1, K
         I = MAX(J - 1, 1)
         IF (PARENT(I) .NE. J .OR. COUNT(I) .NE. COUNT(J) + 1) S = J
         IF (J - S .EQ. MOST) S = J
         PLAN(ENDS,J) = PLAN(ENDS,J-1) + COUNT(J)
         PLAN(LIST,J) = PLAN(LIST,S-1) + COUNT(S)
         PLAN(LEAD,J) = S
         WORK(MARK,J) = 0
         WORK(TOP,J) = PLAN(LIST,J-1)
         WORK(ABOVE,S) = PARENT(J)
   10 CONTINUE
C     The paths of ETREE again, a supernode at a time.
      DO 40 J = 1, K
         DO 30 P = START(ORDER(J)), START(ORDER(J)+1)
            I = J
            IF (P .GT. START(ORDER(J))) I = PLACE(ADJ(P))
            IF (I .EQ. 0 .OR. I .GT. J) GO TO 30
   20       S = PLAN(LEAD,I)
            IF (WORK(MARK,S) .NE. J) THEN
               WORK(MARK,S) = J
               WORK(TOP,S) = WORK(TOP,S) + 1
               ROWS(WORK(TOP,S)) = J
               I = WORK(ABOVE,S)
               IF (S .NE. PLAN(LEAD,J)) GO TO 20
            END IF
   30    CONTINUE
   40 CONTINUE
      RETURN
      END
