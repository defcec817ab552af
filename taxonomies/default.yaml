# Always loaded. A domain's file, or your own, is laid over it.
taxonomy_id: default
domain_type: default
display_name: General
default_base_type: session_skill
family_axis: ""
default_family_name: Guides
family_candidates: []
visible_levels:
  level_labels:
    "1": Playbooks
    "2": Procedures
    "3": Techniques
asset_types:
  - base_type: macro_protocol
    label: playbook
    description: A whole piece of work, made of several procedures.
    aliases: [protocol]
  - base_type: session_skill
    label: procedure
    description: One task from start to end, done in a sitting.
    aliases: [workflow, skill]
  - base_type: micro_skill
    label: technique
    description: One move, or a few, that other tasks make use of.
  - base_type: safety_rule
    label: safeguard
    description: What must or must never be done, and when to stop or ask for help.
    aliases: [safety, policy]
  - base_type: knowledge_reference
    label: reference
    description: Facts and rules to look up while working.
asset_tree:
  - { id: playbook, base_type: macro_protocol, level: 1, default_for_base_type: true }
  - { id: procedure, base_type: session_skill, level: 2, default_for_base_type: true }
  - { id: safeguard, base_type: safety_rule, level: 2, default_for_base_type: true }
  - { id: reference, base_type: knowledge_reference, level: 2, default_for_base_type: true }
  - { id: technique, base_type: micro_skill, level: 3, default_for_base_type: true }
