      SUBROUTINE GROUPS(N, PTR, COL, VAL, C, WEAK, GROUP, PEAKED, SETS)
      INTEGER N, PTR(*), COL(*), GROUP(*), PEAKED, SETS(*)
      DOUBLE PRECISION VAL(*), C(*), WEAK
C
C     GROUPS finds the connected groups of rows.  Two rows are connected
C     if each has an element that is not weak in the same column.
C
C     On entry
C        N, PTR, COL, VAL  the matrix; see EVAL.
C        C      positive factors by which the columns are multiplied.
C        WEAK   an element is weak if it is at most this fraction of the
C               largest in its row.
C        SETS   workspace of length N.
C
C     On return
C        GROUP  for each row, a number from 0 to 2*N - 1 that it shares
C               with just the rows of its group.
C        PEAKED the number of rows whose largest element is not 0, and
C               is on the diagonal.
C
      INTEGER FIRST, I, J, K, LAST, LEAD, TOP
      LOGICAL FULL
      DOUBLE PRECISION DIAG, MOST, T
      EXTERNAL ROOT, SPAN
C
C     The members of SETS are the columns.
      FULL = PTR(1) .LT. 0
      DO 10 J = 1, N
         SETS(J) = J
   10 CONTINUE
      PEAKED = 0
      DO 40 I = 1, N
         CALL SPAN(N, PTR, I, FIRST, LAST)
         DIAG = 0.0D0
         MOST = 0.0D0
CGCC$ NOVECTOR
         DO 20 K = FIRST + 1, LAST
            J = K - FIRST
            IF (.NOT. FULL) J = COL(K) + 1
            T = ABS(VAL(K)*C(J))
            MOST = MAX(MOST, T)
            IF (J .EQ. I) DIAG = T
   20    CONTINUE
         IF (DIAG .GE. MOST .AND. DIAG .GT. 0.0D0) PEAKED = PEAKED + 1
         LEAD = 0
         DO 30 K = FIRST + 1, LAST
            J = K - FIRST
            IF (.NOT. FULL) J = COL(K) + 1
            IF (SETS(J) .EQ. LEAD .OR. ABS(VAL(K)*C(J)) .LE. WEAK*MOST)
     $         GO TO 30
            CALL ROOT(SETS, J, TOP)
            IF (LEAD .EQ. 0) LEAD = TOP
            SETS(TOP) = LEAD
            SETS(J) = LEAD
   30    CONTINUE
         GROUP(I) = LEAD
   40 CONTINUE
C
C     A row of zeros is a group of its own.
      DO 50 I = 1, N
         TOP = N + I
         IF (GROUP(I) .GT. 0) CALL ROOT(SETS, GROUP(I), TOP)
         GROUP(I) = TOP - 1
   50 CONTINUE
      RETURN
      END
