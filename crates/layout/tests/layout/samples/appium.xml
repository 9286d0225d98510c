<?xml version="1.0" encoding="UTF-8"?>
<AppiumAUT>
  <XCUIElementTypeApplication type="XCUIElementTypeApplication" name="Shop" label="Shop" x="0" y="0" width="390" height="844">
    <XCUIElementTypeWindow x="0" y="0" width="390" height="844">
      <XCUIElementTypeOther visible="false" x="0" y="0" width="0" height="0">
        <XCUIElementTypeTable visible="true" x="0" y="100" width="390" height="400">
          <XCUIElementTypeCell visible="true" x="0" y="100" width="390" height="60">
            <XCUIElementTypeStaticText name="Crème" label="Crème" x="16" y="110" width="200" height="40"/>
          </XCUIElementTypeCell>
          <XCUIElementTypeCell name="last" visible="false" x="0" y="900" width="390" height="60"/>
        </XCUIElementTypeTable>
        <XCUIElementTypeButton name="pay" label="Pay" enabled="" x="20" y="700" width="350" height="44"/>
        <XCUIElementTypeStaticText name="Sale" label="Sale" x="300" y="680" width="80" height="40"/>
        <XCUIElementTypeButton name="covered" visible="false" x="20" y="600" width="350" height="44"/>
      </XCUIElementTypeOther>
    </XCUIElementTypeWindow>
    <XCUIElementTypeWindow x="0" y="0" width="390" height="844">
      <XCUIElementTypeOther x="0" y="0" width="390" height="844">
        <XCUIElementTypeKeyboard x="0" y="780" width="390" height="64"/>
      </XCUIElementTypeOther>
    </XCUIElementTypeWindow>
  </XCUIElementTypeApplication>
</AppiumAUT>
