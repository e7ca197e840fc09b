<?xml version="1.0" encoding="UTF-8"?>
<component-set>
  <components>
    <component>
      <role>org.apache.maven.AbstractMavenLifecycleParticipant</role>
      <role-hint>pluginloader</role-hint>
      <implementation>dev.pluginloader.processor.maven.FeatureExtension</implementation>
      <requirements>
        <requirement>
          <role>org.eclipse.aether.RepositorySystem</role>
          <field-name>system</field-name>
        </requirement>
      </requirements>
    </component>
  </components>
</component-set>
