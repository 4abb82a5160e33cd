<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/smil+xml">
    <comment>SMIL document</comment>
    <sub-class-of type="application/xml"/>
    <alias type="application/smil"/>
    <icon name="smilplay"/>
    <glob pattern="*.smil"/>
    <glob pattern="*.smi"/>
    <magic priority="55">
      <match type="string" value="&lt;smil" offset="0:256"/>
      <match type="string" value="&lt;!DOCTYPE smil" offset="0:256"/>
      <!-- After a long opening comment. -->
      <match type="string" value="&lt;?xml" offset="0:3">
        <match type="string" value="\n&lt;smil" offset="0:2048"/>
      </match>
      <!-- UTF-16, in either byte order. -->
      <match type="string" value="&lt;\000s\000m\000i\000l" offset="0:512"/>
    </magic>
  </mime-type>
  <!-- SAMI subtitles end in .smi too. A name found in one database hides those in the databases
       below it, so SAMI's is repeated here, and the content decides. -->
  <mime-type type="application/x-sami">
    <comment>SAMI subtitles</comment>
    <glob pattern="*.smi"/>
    <magic priority="55">
      <match type="string" value="&lt;SAMI" offset="0:256"/>
      <match type="string" value="&lt;sami" offset="0:256"/>
      <match type="string" value="&lt;\000S\000A\000M\000I" offset="0:512"/>
    </magic>
  </mime-type>
</mime-info>
