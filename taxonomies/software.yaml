taxonomy_id: software
domain_type: software
display_name: Software
family_axis: kind of work
default_family_name: Development
family_candidates:
  - name: Setup
    aliases: [installation, getting started]
    keywords: [prerequisites, quickstart, installer]
  - name: Testing
    keywords: [assertion, mock, fixture, coverage, benchmark]
  - name: Deployment
    aliases: [deploy, operations]
    keywords: [serverless, kubernetes, docker, reverse proxy, production, rollback]
  - name: Data
    aliases: [database]
    keywords: [sql, postgres, mysql, redis, backup]
  - name: Security
    keywords: [vulnerability, authentication, encryption, attack, credential]
  - name: Upgrades
    aliases: [migration guide, upgrade]
    keywords: [breaking change, deprecation]
  - name: Documentation
    aliases: [style guide]
    keywords: [readme, changelog, docs]
asset_types:
  - base_type: macro_protocol
    label: playbook
    description: Work that spans several tasks, such as a release or an upgrade.
  - base_type: session_skill
    label: how_to
    description: One task with its commands, and a way to see that it worked.
    aliases: [runbook, tutorial]
  - base_type: micro_skill
    label: recipe
    description: One command, setting or snippet, and when it applies.
  - base_type: safety_rule
    label: guardrail
    description: A rule that protects data, secrets or production.
  - base_type: knowledge_reference
    label: reference
    description: A format, an interface or a set of conventions.
