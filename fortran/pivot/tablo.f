      SUBROUTINE TABLO(N, A, Q, T, LDT, PLACE, BASIC)
      INTEGER N, LDT, PLACE(-N:N), BASIC(*)
      DOUBLE PRECISION A(N,*), Q(*), T(LDT,0:*)
C
C     TABLO makes the tableau of Y = Q + M*X + Z0.  Row I always says
C
C        basic variable I = T(I,0) + SUM(T(I,J)*nonbasic variable J).
C
C     X(K) has the label K, Y(K) has -K, and the artificial Z0 has 0.
C
C     On entry
C        N      the order of the problem.
C        A      the transpose of M.
C        Q      the vector Q.
C        LDT    N rounded up to a multiple of 4.
C
C     On return
C        T      the tableau, with N + 2 columns.  Rows past N are 0.
C        PLACE  for each label, its column, or minus its row.
C        BASIC  for each row, its label.
C
      INTEGER I, J
C
      DO 20 I = 1, N
         T(I,0) = Q(I)
         DO 10 J = 1, N
            T(I,J) = A(J,I)
   10    CONTINUE
         T(I,N+1) = 1.0D0
         PLACE(I) = I
         PLACE(-I) = -I
         BASIC(I) = -I
   20 CONTINUE
      PLACE(0) = N + 1
      DO 40 I = N + 1, LDT
         DO 30 J = 0, N + 1
            T(I,J) = 0.0D0
   30    CONTINUE
   40 CONTINUE
      RETURN
      END
