taxonomy_id: psychology
domain_type: psychology
display_name: Psychology
family_axis: school of therapy
default_family_name: Counselling
family_candidates:
  - name: Cognitive behavioural therapy
    aliases: [CBT, cognitive behavioral therapy, 认知行为疗法]
    keywords: [automatic thought, thought record, cognitive restructuring, core belief, 自动思维]
  - name: Behaviour therapy
    aliases: [behavior therapy, 行为疗法]
    keywords: [reinforcement, desensitization, exposure hierarchy, 系统脱敏]
  - name: Psychodynamic therapy
    aliases: [psychodynamic, psychoanalysis, 心理动力学, 精神分析]
    keywords: [transference, countertransference, free association, 移情]
  - name: Humanistic therapy
    aliases: [person-centred, person-centered, existential therapy, 人本主义]
    keywords: [unconditional positive regard, congruence]
  - name: Family therapy
    aliases: [systemic therapy, 家庭治疗]
    keywords: [genogram, circular question]
  - name: Solution-focused and narrative therapy
    aliases: [solution-focused, narrative therapy, 焦点解决, 叙事疗法]
    keywords: [miracle question, scaling question]
visible_levels:
  level_labels:
    "1": Treatment plans
    "2": Sessions
    "3": Interventions
asset_types:
  - base_type: macro_protocol
    label: treatment_plan
    description: A course of treatment over many sessions, with its phases.
  - base_type: session_skill
    label: session
    description: The structure of one session, or of one exercise within it.
  - base_type: micro_skill
    label: intervention
    description: One thing that the therapist says or does, and its cue.
  - base_type: safety_rule
    label: risk_procedure
    description: How to screen for risk, respond to a crisis, or refer.
  - base_type: knowledge_reference
    label: concept
    description: A model, a measure or a set of criteria.
