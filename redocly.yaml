# Lints the contract as it is served, which `npm run generate` makes from openapi/.
apis:
  latchkey:
    root: src/generated/openapi.json
telemetry: off
extends: [recommended-strict]
rules:
  info-license: off
  info-license-strict: off
  # Push and webhook bodies are described although no route refers to them.
  no-unused-components: off
  operation-description: error
