<!-- Spring Boot's usual layers, with the private libraries of standalone features among the dependencies. -->
<layers xmlns="http://www.springframework.org/schema/boot/layers">
  <application>
    <into layer="spring-boot-loader"><include>org/springframework/boot/loader/**</include></into>
    <into layer="snapshot-dependencies"><include>**/pluginloader/_lib/*/*-SNAPSHOT*.jar</include></into>
    <into layer="dependencies"><include>**/pluginloader/_lib/**</include></into>
    <into layer="application"/>
  </application>
  <dependencies>
    <into layer="application"><includeModuleDependencies/></into>
    <into layer="snapshot-dependencies"><include>*:*:*SNAPSHOT</include></into>
    <into layer="dependencies"/>
  </dependencies>
  <layerOrder>
    <layer>dependencies</layer>
    <layer>spring-boot-loader</layer>
    <layer>snapshot-dependencies</layer>
    <layer>application</layer>
  </layerOrder>
</layers>
