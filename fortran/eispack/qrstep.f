      SUBROUTINE QRSTEP(H, LDH, N, SR, SI)
      INTEGER LDH, N
      DOUBLE PRECISION H(LDH,*), SR, SI
C
C     QRSTEP takes one implicit QR step with the shifts SR + I*SI and
C     SR - I*SI, chasing the bulge down with 3 by 3 reflections.
C
C     On entry
C        H      an unreduced upper Hessenberg matrix.  What lies below
C               the subdiagonal is ignored.
C        LDH    the leading dimension of H.
C        N      the order of H, at least 3.
C        SR, SI the shift.
C
C     On return
C        H      an orthogonally similar Hessenberg matrix.
C
      INTEGER I, J, K
      DOUBLE PRECISION BETA, P, Q, R, S, T, T1, T2, T3
C
      DO 10 K = 3, N
         H(K,K-2) = 0.0D0
         IF (K .GT. 3) H(K,K-3) = 0.0D0
   10 CONTINUE
      DO 60 K = 1, N - 1
         IF (K .EQ. 1) THEN
C           The first column of the shift polynomial, scaled.
            T = H(1,1) - SR
            S = ABS(T) + ABS(SI) + ABS(H(2,1))
            R = H(2,1)/S
            P = T*(T/S) + SI*(SI/S) + H(1,2)*R
            Q = R*(T + (H(2,2) - SR))
            R = R*H(3,2)
         ELSE
            P = H(K,K-1)
            Q = H(K+1,K-1)
            R = 0.0D0
            IF (K .LT. N - 1) R = H(K+2,K-1)
         END IF
         S = ABS(P) + ABS(Q) + ABS(R)
         IF (S .EQ. 0.0D0) GO TO 60
         P = P/S
         Q = Q/S
         R = R/S
         BETA = SIGN(SQRT(P*P + Q*Q + R*R), P)
         IF (K .GT. 1) THEN
            H(K,K-1) = -BETA*S
            H(K+1,K-1) = 0.0D0
            IF (K .LT. N - 1) H(K+2,K-1) = 0.0D0
         END IF
C        The reflection is I - (T1,T2,T3)*TRANSPOSE(1,Q,R).
         P = P + BETA
         T1 = P/BETA
         T2 = Q/BETA
         T3 = R/BETA
         Q = Q/P
         R = R/P
         IF (K .LT. N - 1) THEN
            DO 20 J = K, N
               T = H(K,J) + Q*H(K+1,J) + R*H(K+2,J)
               H(K,J) = H(K,J) - T*T1
               H(K+1,J) = H(K+1,J) - T*T2
               H(K+2,J) = H(K+2,J) - T*T3
   20       CONTINUE
            DO 30 I = 1, MIN(K + 3, N)
               T = H(I,K) + Q*H(I,K+1) + R*H(I,K+2)
               H(I,K) = H(I,K) - T*T1
               H(I,K+1) = H(I,K+1) - T*T2
               H(I,K+2) = H(I,K+2) - T*T3
   30       CONTINUE
         ELSE
            DO 40 J = K, N
               T = H(K,J) + Q*H(K+1,J)
               H(K,J) = H(K,J) - T*T1
               H(K+1,J) = H(K+1,J) - T*T2
   40       CONTINUE
            DO 50 I = 1, N
               T = H(I,K) + Q*H(I,K+1)
               H(I,K) = H(I,K) - T*T1
               H(I,K+1) = H(I,K+1) - T*T2
   50       CONTINUE
         END IF
   60 CONTINUE
      RETURN
      END
