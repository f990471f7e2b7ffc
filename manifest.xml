<?xml version="1.0" encoding="UTF-8" standalone="yes"?>
<OfficeApp xmlns="http://schemas.microsoft.com/office/appforoffice/1.1" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:bt="http://schemas.microsoft.com/office/officeappbasictypes/1.0" xmlns:ov="http://schemas.microsoft.com/office/taskpaneappversionoverrides" xsi:type="TaskPaneApp">
  <Id>b84e29a1-7d06-4c3f-a5e8-40c9f6d2713b</Id>
  <Version>1.2.0.0</Version>
  <ProviderName>RF Exposure for Excel</ProviderName>
  <DefaultLocale>en-US</DefaultLocale>
  <DisplayName DefaultValue="RF Exposure (development)"/>
  <Description DefaultValue="RF exposure (MPE) functions, audits of existing sheets, reports, and copies for reviewers."/>
  <IconUrl DefaultValue="https://localhost:3000/assets/icon-32.png"/>
  <HighResolutionIconUrl DefaultValue="https://localhost:3000/assets/icon-64.png"/>
  <SupportUrl DefaultValue="https://localhost:3000/help/index.html"/>
  <Hosts>
    <Host Name="Workbook"/>
  </Hosts>
  <Requirements>
    <Sets DefaultMinVersion="1.1">
      <Set Name="SharedRuntime" MinVersion="1.1"/>
    </Sets>
  </Requirements>
  <DefaultSettings>
    <SourceLocation DefaultValue="https://localhost:3000/taskpane.html"/>
  </DefaultSettings>
  <Permissions>ReadWriteDocument</Permissions>
  <VersionOverrides xmlns="http://schemas.microsoft.com/office/taskpaneappversionoverrides" xsi:type="VersionOverridesV1_0">
    <Hosts>
      <Host xsi:type="Workbook">
        <Runtimes>
          <Runtime resid="Page.Url" lifetime="long"/>
        </Runtimes>
        <AllFormFactors>
          <ExtensionPoint xsi:type="CustomFunctions">
            <Script>
              <SourceLocation resid="Script.Url"/>
            </Script>
            <Page>
              <SourceLocation resid="Page.Url"/>
            </Page>
            <Metadata>
              <SourceLocation resid="Metadata.Url"/>
            </Metadata>
            <Namespace resid="Namespace"/>
          </ExtensionPoint>
        </AllFormFactors>
        <DesktopFormFactor>
          <GetStarted>
            <Title resid="GetStarted.Title"/>
            <Description resid="GetStarted.Description"/>
            <LearnMoreUrl resid="Help.Url"/>
          </GetStarted>
          <FunctionFile resid="Page.Url"/>
          <ExtensionPoint xsi:type="PrimaryCommandSurface">
            <OfficeTab id="TabHome">
              <Group id="RF.Group">
                <Label resid="Group.Label"/>
                <Icon>
                  <bt:Image size="16" resid="Icon.16"/>
                  <bt:Image size="32" resid="Icon.32"/>
                  <bt:Image size="80" resid="Icon.80"/>
                </Icon>
                <Control xsi:type="Button" id="RF.Assess">
                  <Label resid="Assess.Label"/>
                  <Supertip>
                    <Title resid="Assess.Label"/>
                    <Description resid="Assess.Tip"/>
                  </Supertip>
                  <Icon>
                    <bt:Image size="16" resid="Assess.16"/>
                    <bt:Image size="32" resid="Assess.32"/>
                    <bt:Image size="80" resid="Assess.80"/>
                  </Icon>
                  <Action xsi:type="ExecuteFunction">
                    <FunctionName>showAssess</FunctionName>
                  </Action>
                </Control>
                <Control xsi:type="Button" id="RF.Check">
                  <Label resid="Check.Label"/>
                  <Supertip>
                    <Title resid="Check.Label"/>
                    <Description resid="Check.Tip"/>
                  </Supertip>
                  <Icon>
                    <bt:Image size="16" resid="Check.16"/>
                    <bt:Image size="32" resid="Check.32"/>
                    <bt:Image size="80" resid="Check.80"/>
                  </Icon>
                  <Action xsi:type="ExecuteFunction">
                    <FunctionName>showCheck</FunctionName>
                  </Action>
                </Control>
                <Control xsi:type="Button" id="RF.Share">
                  <Label resid="Share.Label"/>
                  <Supertip>
                    <Title resid="Share.Label"/>
                    <Description resid="Share.Tip"/>
                  </Supertip>
                  <Icon>
                    <bt:Image size="16" resid="Share.16"/>
                    <bt:Image size="32" resid="Share.32"/>
                    <bt:Image size="80" resid="Share.80"/>
                  </Icon>
                  <Action xsi:type="ExecuteFunction">
                    <FunctionName>showShare</FunctionName>
                  </Action>
                </Control>
                <Control xsi:type="Button" id="RF.Functions">
                  <Label resid="Functions.Label"/>
                  <Supertip>
                    <Title resid="Functions.Label"/>
                    <Description resid="Functions.Tip"/>
                  </Supertip>
                  <Icon>
                    <bt:Image size="16" resid="Functions.16"/>
                    <bt:Image size="32" resid="Functions.32"/>
                    <bt:Image size="80" resid="Functions.80"/>
                  </Icon>
                  <Action xsi:type="ExecuteFunction">
                    <FunctionName>showFunctions</FunctionName>
                  </Action>
                </Control>
              </Group>
            </OfficeTab>
          </ExtensionPoint>
        </DesktopFormFactor>
      </Host>
    </Hosts>
    <Resources>
      <bt:Images>
        <bt:Image id="Icon.16" DefaultValue="https://localhost:3000/assets/icon-16.png"/>
        <bt:Image id="Icon.32" DefaultValue="https://localhost:3000/assets/icon-32.png"/>
        <bt:Image id="Icon.80" DefaultValue="https://localhost:3000/assets/icon-80.png"/>
        <bt:Image id="Assess.16" DefaultValue="https://localhost:3000/assets/assess-16.png"/>
        <bt:Image id="Assess.32" DefaultValue="https://localhost:3000/assets/assess-32.png"/>
        <bt:Image id="Assess.80" DefaultValue="https://localhost:3000/assets/assess-80.png"/>
        <bt:Image id="Check.16" DefaultValue="https://localhost:3000/assets/check-16.png"/>
        <bt:Image id="Check.32" DefaultValue="https://localhost:3000/assets/check-32.png"/>
        <bt:Image id="Check.80" DefaultValue="https://localhost:3000/assets/check-80.png"/>
        <bt:Image id="Share.16" DefaultValue="https://localhost:3000/assets/share-16.png"/>
        <bt:Image id="Share.32" DefaultValue="https://localhost:3000/assets/share-32.png"/>
        <bt:Image id="Share.80" DefaultValue="https://localhost:3000/assets/share-80.png"/>
        <bt:Image id="Functions.16" DefaultValue="https://localhost:3000/assets/functions-16.png"/>
        <bt:Image id="Functions.32" DefaultValue="https://localhost:3000/assets/functions-32.png"/>
        <bt:Image id="Functions.80" DefaultValue="https://localhost:3000/assets/functions-80.png"/>
      </bt:Images>
      <bt:Urls>
        <bt:Url id="Page.Url" DefaultValue="https://localhost:3000/taskpane.html"/>
        <bt:Url id="Script.Url" DefaultValue="https://localhost:3000/functions.js"/>
        <bt:Url id="Metadata.Url" DefaultValue="https://localhost:3000/functions.json"/>
        <bt:Url id="Help.Url" DefaultValue="https://localhost:3000/help/index.html"/>
      </bt:Urls>
      <bt:ShortStrings>
        <bt:String id="Namespace" DefaultValue="RF"/>
        <bt:String id="GetStarted.Title" DefaultValue="RF Exposure is ready"/>
        <bt:String id="Group.Label" DefaultValue="RF Exposure (development)"/>
        <bt:String id="Assess.Label" DefaultValue="Assess"/>
        <bt:String id="Check.Label" DefaultValue="Check"/>
        <bt:String id="Share.Label" DefaultValue="Share"/>
        <bt:String id="Functions.Label" DefaultValue="Functions"/>
      </bt:ShortStrings>
      <bt:LongStrings>
        <bt:String id="GetStarted.Description" DefaultValue="Type =RF. in a cell to see the functions, or choose Assess on the Home tab."/>
        <bt:String id="Assess.Tip" DefaultValue="Find the worst case of a radio table, its distance and its verdict, and insert the report."/>
        <bt:String id="Check.Tip" DefaultValue="Recompute the typed results on this sheet, and turn them into live formulas."/>
        <bt:String id="Share.Tip" DefaultValue="Make a copy that recalculates for a reviewer who does not have the add-in."/>
        <bt:String id="Functions.Tip" DefaultValue="Search the RF functions, read about one, and insert it."/>
      </bt:LongStrings>
    </Resources>
  </VersionOverrides>
</OfficeApp>
