taxonomy_id: chemistry
domain_type: chemistry
display_name: Chemistry
family_axis: branch of the subject
default_family_name: Laboratory practice
family_candidates:
  - name: Analytical chemistry
    aliases: [分析化学]
    keywords: [titration, titrate, chromatography, calibration curve, analyte, 滴定]
  - name: Organic synthesis
    aliases: [organic chemistry, 有机合成]
    keywords: [reflux, recrystallization, recrystallisation, work-up, 回流]
  - name: Inorganic chemistry
    aliases: [无机化学]
    keywords: [ligand, coordination complex, glovebox]
  - name: Physical chemistry
    aliases: [物理化学]
    keywords: [calorimetry, rate constant, enthalpy]
  - name: Biochemistry
    aliases: [生物化学]
    keywords: [enzyme, protein, electrophoresis]
visible_levels:
  level_labels:
    "1": Protocols
    "2": Procedures
    "3": Bench techniques
asset_types:
  - base_type: macro_protocol
    label: protocol
    description: A synthesis or an analysis of several stages.
  - base_type: session_skill
    label: procedure
    description: One experiment or preparation, with its amounts, conditions and checks.
  - base_type: micro_skill
    label: bench_technique
    description: One operation at the bench, such as rinsing a burette.
  - base_type: safety_rule
    label: hazard_control
    description: Protection, handling, disposal, and what to do after a spill.
  - base_type: knowledge_reference
    label: data
    description: Properties, constants and compatibilities to look up.
