-- The first statement holds texts that openGauss encrypted.
SELECT gs_decrypt_aes128('zET6FDY+4TbANOUszlNBSrlSo0SGunnaTZSE99xAp5eEx1vImSoSfleq8EymLF3DJT6eCH3j5J8F0KKTHLEHrGYyLxMI1upvnfjmy23e0CEMm6gQ', 'Asdf1234'),
  gs_decrypt('s7fdVQN+O08gISXpMHBMwFcdUGWoMF2SNLTDlgh9x/XCnFZ6oPkxnhwSt2mO3ZNwyyJrwdjzQCrzmhMwPIaem+6EHZ6dpICppo1zL4TXNnp+Qy/EkX0mmbQW4c72Dp36', 'Asdf1234', 'sm4');
SELECT kind, n, length(gs_encrypt(repeat('é', n), 'pass_123', kind)),
  gs_decrypt(gs_encrypt(repeat('é', n), 'pass_123', kind), 'pass_123', kind) = repeat('é', n) AS reads_back,
  gs_encrypt(repeat('é', n), 'pass_123', kind) = gs_encrypt(repeat('é', n), 'pass_123', kind) AS repeats
  FROM (VALUES ('aes128'), ('sm4')) k(kind), (VALUES (1), (8), (100)) v(n) ORDER BY 1, 2;
SELECT gs_encrypt(NULL, NULL, 'x'), gs_decrypt(NULL, NULL, NULL), gs_encrypt_aes128(NULL, 'x');
SELECT gs_encrypt('a', 'Asdf1234', 'AES128');
SELECT gs_encrypt('a', 'Asdf1234', NULL);
SELECT gs_encrypt('a', NULL, NULL);
SELECT gs_encrypt('a', NULL, 'x');
SELECT gs_encrypt_aes128('a', NULL);
SELECT gs_encrypt_aes128('a', 'asdf 1234');
SELECT gs_encrypt('a', 'Asdf1234Asdf1234x', 'sm4');
SELECT gs_decrypt_aes128(gs_encrypt_aes128('a', 'Asdf1234'), 'Asdf1235');
SELECT gs_decrypt_aes128('abc', 'Asdf1234');
SELECT gs_decrypt('abcd', 'Asdf1234', 'sm4');
SELECT gs_decrypt('abcd', 'weak', 'sm4');
SELECT gs_decrypt('abcd', 'Asdf1234', 'x');
SELECT gs_decrypt('abcd', NULL, 'x');
