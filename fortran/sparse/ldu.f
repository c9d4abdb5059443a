      SUBROUTINE LDU(K, PLAN, ROWS, UPPER, SHIFT, QUOTA, DONE, F, R, T,
     $               WORK, INFO)
      INTEGER K, PLAN(3,0:K), ROWS(*), UPPER, DONE, WORK(K,5), INFO
      DOUBLE PRECISION SHIFT(K), QUOTA, F(*), R(K), T(K)
C
C     LDU factors a sparse matrix as L*R*U, with its pivots on the
C     diagonal.  R holds their reciprocals, and L and U the pivots too.
C     It is left-looking: each supernode is modified by earlier ones,
C     and then factored as a dense block (Ng and Peyton, 1993).  It can
C     pause.
C
C     On entry
C        K, PLAN, ROWS  from SYMBOL.
C        UPPER  the length of L, or 0 if the matrix is symmetric.
C        SHIFT  what to add to the diagonal.
C        QUOTA  about how many multiplications to spend in this call.
C        DONE   the columns done: 0 to start.
C        F      from SPREAD, the lower triangle by columns, and from
C               F(UPPER+1) the upper one by rows.
C        T, WORK  workspace.  WORK must be kept between calls.
C
C     On return
C        DONE   updated.  When it is K, F and R hold the factors.
C        INFO   0, or 1 if a pivot is zero or not finite.
C
      INTEGER ENDS, LIST, LEAD
      PARAMETER (ENDS = 1, LIST = 2, LEAD = 3)
C     HEAD(J) and NEXT link the supernodes that will modify the one that
C     starts at J.  Each is named by its last column, and REST is the
C     number of its rows from J on.  BACK is how far each row is from
C     the end of the supernode in hand, and PLACE the same for the rows
C     of the one that modifies it.
      INTEGER HEAD, NEXT, REST, BACK, PLACE
      PARAMETER (HEAD = 1, NEXT = 2, REST = 3, BACK = 4, PLACE = 5)
      DOUBLE PRECISION HUGE, TINY
      PARAMETER (HUGE = 1.79D308, TINY = 2.3D-308)
      INTEGER AT, FIRST, I, J, LAST, LATER, M, OWN, P, S, SIDE, SIDES,
     $        TO, W
      DOUBLE PRECISION A, SPENT
      EXTERNAL COMBIN, MODIFY
C
      IF (DONE .EQ. 0) THEN
         DO 10 J = 1, K
            WORK(J,HEAD) = 0
   10    CONTINUE
      END IF
      SIDES = 1 + MIN(UPPER, 1)
      INFO = 0
      SPENT = 0.0D0
C
   20 IF (DONE .EQ. K .OR. SPENT .GT. QUOTA) RETURN
      FIRST = DONE + 1
      LAST = FIRST
      DO 30 J = FIRST + 1, K
         IF (PLAN(LEAD,J) .NE. FIRST) GO TO 40
         LAST = J
   30 CONTINUE
   40 AT = PLAN(LIST,FIRST)
CGCC$ NOVECTOR
      DO 50 P = 0, PLAN(ENDS,FIRST) - PLAN(ENDS,DONE) - 1
         WORK(ROWS(AT-P),BACK) = P
   50 CONTINUE
C
C     Earlier supernodes modify this one.  W of their rows lie in it.
      LATER = WORK(FIRST,HEAD)
   60 IF (LATER .NE. 0) THEN
         S = LATER
         LATER = WORK(S,NEXT)
         M = WORK(S,REST)
         AT = PLAN(LIST,S) - M
         IF (FIRST .EQ. LAST .AND. PLAN(LEAD,S) .EQ. S) THEN
C           One column modifies another, which is too brief for a call.
            W = 1
            P = PLAN(ENDS,S) - M
            DO 66 SIDE = 1, SIDES
               OWN = (SIDE - 1)*UPPER
               A = R(S)*F(UPPER-OWN+P+1)
               J = OWN + PLAN(ENDS,LAST)
CGCC$ NOVECTOR
               DO 63 I = 1, M
                  TO = J - WORK(ROWS(AT+I),BACK)
                  F(TO) = F(TO) - A*F(OWN+P+I)
   63          CONTINUE
   66       CONTINUE
         ELSE
            W = 0
CGCC$ NOVECTOR
            DO 70 I = 1, M
               WORK(I,PLACE) = WORK(ROWS(AT+I),BACK)
               IF (ROWS(AT+I) .LE. LAST) W = I
   70       CONTINUE
            DO 80 SIDE = 1, SIDES
               OWN = (SIDE - 1)*UPPER
               CALL MODIFY(PLAN(LEAD,S), S, M, W, PLAN, ROWS(AT+1),
     $                     WORK(1,PLACE), OWN, UPPER - OWN, R, F, T)
   80       CONTINUE
         END IF
         SPENT = SPENT + DBLE(M)*DBLE(W)*DBLE(S - PLAN(LEAD,S) + 2)
         IF (M .GT. W) THEN
            J = PLAN(LEAD,ROWS(AT+W+1))
            WORK(S,REST) = M - W
            WORK(S,NEXT) = WORK(J,HEAD)
            WORK(J,HEAD) = S
         END IF
         GO TO 60
      END IF
C
C     Its own columns modify one another.
      DO 110 J = FIRST, LAST
         P = PLAN(ENDS,J-1)
         M = PLAN(ENDS,J) - P
         IF (J .GT. FIRST) THEN
            DO 100 SIDE = 1, SIDES
               OWN = (SIDE - 1)*UPPER
               CALL COMBIN(FIRST, J - 1, M, PLAN, F(OWN+1),
     $                     F(UPPER-OWN+1), R, T)
               DO 90 I = 1, M
                  F(OWN+P+I) = F(OWN+P+I) - T(I)
   90          CONTINUE
  100       CONTINUE
         END IF
         A = F(P+1) + SHIFT(J)
         IF (.NOT. (ABS(A) .GT. TINY .AND. ABS(A) .LE. HUGE)) THEN
            INFO = 1
            RETURN
         END IF
         R(J) = 1.0D0/A
  110 CONTINUE
      M = PLAN(ENDS,LAST) - PLAN(ENDS,LAST-1) - 1
      IF (M .GT. 0) THEN
         J = PLAN(LEAD,ROWS(PLAN(LIST,LAST)-M+1))
         WORK(LAST,REST) = M
         WORK(LAST,NEXT) = WORK(J,HEAD)
         WORK(J,HEAD) = LAST
      END IF
      DONE = LAST
      GO TO 20
      END
