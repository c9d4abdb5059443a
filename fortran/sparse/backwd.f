      SUBROUTINE BACKWD(K, PLAN, ROWS, U, R, B, T)
      INTEGER K, PLAN(3,0:*), ROWS(*)
      DOUBLE PRECISION U(*), R(*), B(*), T(*)
C
C     BACKWD is the back substitution with the factors of LDU.
C
C     On entry
C        K      as for FORWRD.
C        PLAN, ROWS, U, R  from LDU.
C        B      from FORWRD, and past K the rest of the solution.
C        T      workspace as long as B.
C
C     On return
C        B      the solution.
C
      INTEGER ENDS, LIST, LEAD
      PARAMETER (ENDS = 1, LIST = 2, LEAD = 3)
      INTEGER AT, FIRST, I, J, LAST, M, P
      DOUBLE PRECISION SUM
C
      LAST = K
   10 IF (LAST .EQ. 0) RETURN
      FIRST = PLAN(LEAD,LAST)
      M = PLAN(ENDS,FIRST) - PLAN(ENDS,FIRST-1)
      AT = PLAN(LIST,FIRST) - M
      IF (FIRST .EQ. LAST) THEN
         P = PLAN(ENDS,LAST) - M
         SUM = B(LAST)
CGCC$ NOVECTOR
         DO 20 I = 2, M
            SUM = SUM - U(P+I)*B(ROWS(AT+I))
   20    CONTINUE
         B(LAST) = R(LAST)*SUM
      ELSE
C        The columns of a supernode share their rows, gathered in T.
CGCC$ NOVECTOR
         DO 30 I = 1, M
            T(I) = B(ROWS(AT+I))
   30    CONTINUE
         DO 50 J = LAST, FIRST, -1
            P = PLAN(ENDS,J) - M
            SUM = B(J)
            DO 40 I = J - FIRST + 2, M
               SUM = SUM - U(P+I)*T(I)
   40       CONTINUE
            B(J) = R(J)*SUM
            T(J-FIRST+1) = B(J)
   50    CONTINUE
      END IF
      LAST = FIRST - 1
      GO TO 10
      END
