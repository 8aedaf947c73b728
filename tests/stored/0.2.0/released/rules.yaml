facts:
  oceanic: {title: Needed for oceanic flights, type: flag}
