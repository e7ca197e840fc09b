<?xml version="1.0" encoding="UTF-8"?>
<component-set>
  <components>
    <component>
      <role>org.apache.maven.AbstractMavenLifecycleParticipant</role>
      <role-hint>pluginloader-reporter</role-hint>
      <implementation>dev.pluginloader.processor.maven.OwnBuildReporter</implementation>
    </component>
    <component>
      <role>org.apache.maven.eventspy.EventSpy</role>
      <role-hint>pluginloader-reporter</role-hint>
      <implementation>dev.pluginloader.processor.maven.SnapshotSpy</implementation>
    </component>
  </components>
</component-set>
