      SUBROUTINE GALERK(N, PTR, COL, VAL, GROUP, NC, CPTR, CCOL, CVAL,
     $                  HEAD, NEXT, SLOT)
      INTEGER N, PTR(*), COL(*), GROUP(0:*), NC, CPTR(0:*), CCOL(*),
     $        HEAD(0:*), NEXT(*), SLOT(0:*)
      DOUBLE PRECISION VAL(*), CVAL(*)
C
C     GALERK sums the rows and the columns of each group, which gives
C     the matrix of the next coarser level.
C
C     On entry
C        N, PTR, COL, VAL  the matrix; see EVAL.
C        GROUP  the group of each unknown, from 0; -1 to leave it out.
C        NC     the number of groups.
C        HEAD, NEXT, SLOT  workspace of length NC, N and NC.
C
C     On return
C        CPTR, CCOL, CVAL  the coarse matrix, with unsorted columns.  It
C               has no more elements than the fine one, nor than it has
C               when no unknown is left out.
C
      INTEGER G, I, J, K, USED
C
      DO 10 G = 0, NC - 1
         HEAD(G) = 0
         SLOT(G) = 0
   10 CONTINUE
      DO 20 I = N, 1, -1
         G = GROUP(I-1)
         IF (G .GE. 0) THEN
            NEXT(I) = HEAD(G)
            HEAD(G) = I
         END IF
   20 CONTINUE
      USED = 0
      CPTR(0) = 0
      DO 50 G = 0, NC - 1
         I = HEAD(G)
   30    IF (I .GT. 0) THEN
            DO 40 K = PTR(I) + 1, PTR(I+1)
               J = GROUP(COL(K))
               IF (J .LT. 0) GO TO 40
               IF (SLOT(J) .GT. CPTR(G)) THEN
                  CVAL(SLOT(J)) = CVAL(SLOT(J)) + VAL(K)
               ELSE
                  USED = USED + 1
                  SLOT(J) = USED
                  CCOL(USED) = J
                  CVAL(USED) = VAL(K)
               END IF
   40       CONTINUE
            I = NEXT(I)
            GO TO 30
         END IF
         CPTR(G+1) = USED
   50 CONTINUE
      RETURN
      END
