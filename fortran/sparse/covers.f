      SUBROUTINE COVERS(N, PTR, COL, START, ADJ, MARK, INFO)
      INTEGER N, PTR(0:N), COL(*), START(0:N), ADJ(*), MARK(N), INFO
C
C     COVERS says whether every element of M, off its diagonal, is an
C     edge of a graph.  Factors for that graph then have room for M.
C
C     On entry
C        N, PTR, COL  the pattern of M, in compressed rows; see EVAL.
C        START, ADJ  from GRAPH, for another matrix of order N.
C        MARK   workspace of length N.
C
C     On return
C        INFO   0 if every element is, and else 1.
C
      INTEGER I, K
C
      DO 10 I = 1, N
         MARK(I) = 0
   10 CONTINUE
      INFO = 1
      DO 40 I = 1, N
         MARK(I) = I
         DO 20 K = START(I-1) + 1, START(I)
            MARK(ADJ(K)) = I
   20    CONTINUE
         DO 30 K = PTR(I-1) + 1, PTR(I)
            IF (MARK(COL(K)+1) .NE. I) RETURN
   30    CONTINUE
   40 CONTINUE
      INFO = 0
      RETURN
      END
