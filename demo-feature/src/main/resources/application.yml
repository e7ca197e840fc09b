# A default: the host's own setting, where it has one, is stronger.
greeting:
  message: Hello from the feature!
