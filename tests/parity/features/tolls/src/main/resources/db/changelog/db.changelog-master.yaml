databaseChangeLog:
  - include:
      file: db/changelog/tolls/${release}.yaml
