mkdir -p .certs
echo '*' >.certs/.gitignore
mkcert -cert-file .certs/cert.pem -key-file .certs/key.pem "$LOCAL_DOMAIN" localhost
