<?xml version="1.0" encoding="UTF-8"?>
<coefficients input="12-lead ECG" output="Lux-192">
<description>The least-squares estimate under bspm-acquire's torso model.
model_derived=Weights come from a torso model, not from patients. They are not Lux's coefficients.</description>
<diagram><![CDATA[<svg xmlns="http://www.w3.org/2000/svg" width="960" height="540" viewBox="0 0 960 540">
<g fill="none" stroke="#8a94a0" stroke-width="1.5" stroke-linejoin="round">
<path d="M0 66Q30 70 60 84Q110 60 200 50Q250 44 256 8H344Q350 44 400 50Q490 60 540 84Q590 60 680 44Q730 36 736 8H824Q830 36 880 46Q930 56 960 66V538H0Z"/>
<path d="M130 88Q210 66 284 84Q300 98 316 84Q390 66 470 88M290 100V290L300 322L310 290V100M300 322Q240 350 190 420M300 322Q360 350 410 420"/>
<path d="M640 110L730 124L706 250ZM920 110L830 124L854 250Z"/>
<circle cx="300" cy="480" r="4"/>
<path stroke-dasharray="3 7" d="M60 84V538M540 84V538M780 8V538"/>
</g>
<g fill="#8a94a0" font-family="sans-serif" font-size="13" text-anchor="middle">
<text x="60" y="40">right</text><text x="300" y="28">front</text>
<text x="540" y="40">left</text><text x="780" y="28">back</text>
</g>
</svg>]]></diagram>
<transformLeads numOfLeads="192">
<transformLead lead="1" x="30" y="125" location="RL">
<coefficient lead="I" value="-0.3127"/>
<coefficient lead="II" value="-0.34444"/>
<coefficient lead="V1" value="0.01011"/>
<coefficient lead="V2" value="-0.00063"/>
<coefficient lead="V3" value="-0.00091"/>
<coefficient lead="V4" value="0.0024"/>
<coefficient lead="V5" value="-0.01166"/>
<coefficient lead="V6" value="0.03774"/>
</transformLead>
<transformLead lead="2" x="30" y="156.8" location="RL">
<coefficient lead="I" value="-0.35307"/>
<coefficient lead="II" value="-0.3139"/>
<coefficient lead="V1" value="0.02969"/>
<coefficient lead="V2" value="-0.01924"/>
<coefficient lead="V3" value="0.0078"/>
<coefficient lead="V4" value="-0.00307"/>
<coefficient lead="V5" value="-0.01516"/>
<coefficient lead="V6" value="0.03579"/>
</transformLead>
<transformLead lead="3" x="30" y="188.6" location="RL">
<coefficient lead="I" value="-0.38525"/>
<coefficient lead="II" value="-0.25968"/>
<coefficient lead="V1" value="0.06432"/>
<coefficient lead="V2" value="-0.04607"/>
<coefficient lead="V3" value="0.01912"/>
<coefficient lead="V4" value="-0.01083"/>
<coefficient lead="V5" value="-0.02177"/>
<coefficient lead="V6" value="0.03177"/>
</transformLead>
<transformLead lead="4" x="30" y="220.5" location="RL">
<coefficient lead="I" value="-0.41221"/>
<coefficient lead="II" value="-0.18332"/>
<coefficient lead="V1" value="0.10416"/>
<coefficient lead="V2" value="-0.07454"/>
<coefficient lead="V3" value="0.03062"/>
<coefficient lead="V4" value="-0.01932"/>
<coefficient lead="V5" value="-0.02877"/>
<coefficient lead="V6" value="0.02562"/>
</transformLead>
<transformLead lead="5" x="30" y="252.3" location="RL">
<coefficient lead="I" value="-0.43503"/>
<coefficient lead="II" value="-0.09077"/>
<coefficient lead="V1" value="0.13995"/>
<coefficient lead="V2" value="-0.09864"/>
<coefficient lead="V3" value="0.03994"/>
<coefficient lead="V4" value="-0.02656"/>
<coefficient lead="V5" value="-0.03521"/>
<coefficient lead="V6" value="0.01969"/>
</transformLead>
<transformLead lead="6" x="30" y="284.1" location="RL">
<coefficient lead="I" value="-0.45495"/>
<coefficient lead="II" value="0.01016"/>
<coefficient lead="V1" value="0.16443"/>
<coefficient lead="V2" value="-0.11439"/>
<coefficient lead="V3" value="0.04602"/>
<coefficient lead="V4" value="-0.03152"/>
<coefficient lead="V5" value="-0.04105"/>
<coefficient lead="V6" value="0.01772"/>
</transformLead>
<transformLead lead="7" x="30" y="315.9" location="RL">
<coefficient lead="I" value="-0.47143"/>
<coefficient lead="II" value="0.11354"/>
<coefficient lead="V1" value="0.17516"/>
<coefficient lead="V2" value="-0.12092"/>
<coefficient lead="V3" value="0.04882"/>
<coefficient lead="V4" value="-0.03404"/>
<coefficient lead="V5" value="-0.04552"/>
<coefficient lead="V6" value="0.02086"/>
</transformLead>
<transformLead lead="8" x="30" y="347.7" location="RL">
<coefficient lead="I" value="-0.48056"/>
<coefficient lead="II" value="0.21101"/>
<coefficient lead="V1" value="0.17397"/>
<coefficient lead="V2" value="-0.12001"/>
<coefficient lead="V3" value="0.04905"/>
<coefficient lead="V4" value="-0.03372"/>
<coefficient lead="V5" value="-0.0484"/>
<coefficient lead="V6" value="0.02865"/>
</transformLead>
<transformLead lead="9" x="30" y="379.5" location="RL">
<coefficient lead="I" value="-0.47987"/>
<coefficient lead="II" value="0.29451"/>
<coefficient lead="V1" value="0.16558"/>
<coefficient lead="V2" value="-0.11495"/>
<coefficient lead="V3" value="0.04748"/>
<coefficient lead="V4" value="-0.03021"/>
<coefficient lead="V5" value="-0.05073"/>
<coefficient lead="V6" value="0.03926"/>
</transformLead>
<transformLead lead="10" x="30" y="411.4" location="RL">
<coefficient lead="I" value="-0.47177"/>
<coefficient lead="II" value="0.36252"/>
<coefficient lead="V1" value="0.15374"/>
<coefficient lead="V2" value="-0.1078"/>
<coefficient lead="V3" value="0.04454"/>
<coefficient lead="V4" value="-0.02436"/>
<coefficient lead="V5" value="-0.05312"/>
<coefficient lead="V6" value="0.05089"/>
</transformLead>
<transformLead lead="11" x="30" y="443.2" location="RL">
<coefficient lead="I" value="-0.46088"/>
<coefficient lead="II" value="0.41604"/>
<coefficient lead="V1" value="0.14039"/>
<coefficient lead="V2" value="-0.09955"/>
<coefficient lead="V3" value="0.04084"/>
<coefficient lead="V4" value="-0.01803"/>
<coefficient lead="V5" value="-0.05513"/>
<coefficient lead="V6" value="0.06221"/>
</transformLead>
<transformLead lead="12" x="30" y="475" location="RL">
<coefficient lead="I" value="-0.45056"/>
<coefficient lead="II" value="0.45576"/>
<coefficient lead="V1" value="0.12716"/>
<coefficient lead="V2" value="-0.09091"/>
<coefficient lead="V3" value="0.03687"/>
<coefficient lead="V4" value="-0.0121"/>
<coefficient lead="V5" value="-0.05754"/>
<coefficient lead="V6" value="0.07327"/>
</transformLead>
<transformLead lead="13" x="90" y="125" location="RL">
<coefficient lead="I" value="-0.29534"/>
<coefficient lead="II" value="-0.33971"/>
<coefficient lead="V1" value="0.03859"/>
<coefficient lead="V2" value="-0.00549"/>
<coefficient lead="V3" value="-0.00238"/>
<coefficient lead="V4" value="0.00686"/>
<coefficient lead="V5" value="-0.01457"/>
<coefficient lead="V6" value="0.03162"/>
</transformLead>
<transformLead lead="14" x="90" y="156.8" location="RL">
<coefficient lead="I" value="-0.33381"/>
<coefficient lead="II" value="-0.30717"/>
<coefficient lead="V1" value="0.07221"/>
<coefficient lead="V2" value="-0.02595"/>
<coefficient lead="V3" value="0.00641"/>
<coefficient lead="V4" value="0.00213"/>
<coefficient lead="V5" value="-0.01467"/>
<coefficient lead="V6" value="0.02627"/>
</transformLead>
<transformLead lead="15" x="90" y="188.6" location="RL">
<coefficient lead="I" value="-0.36526"/>
<coefficient lead="II" value="-0.25204"/>
<coefficient lead="V1" value="0.12435"/>
<coefficient lead="V2" value="-0.05699"/>
<coefficient lead="V3" value="0.02009"/>
<coefficient lead="V4" value="-0.00685"/>
<coefficient lead="V5" value="-0.0129"/>
<coefficient lead="V6" value="0.01491"/>
</transformLead>
<transformLead lead="16" x="90" y="220.5" location="RL">
<coefficient lead="I" value="-0.39226"/>
<coefficient lead="II" value="-0.1748"/>
<coefficient lead="V1" value="0.18133"/>
<coefficient lead="V2" value="-0.09151"/>
<coefficient lead="V3" value="0.03601"/>
<coefficient lead="V4" value="-0.01872"/>
<coefficient lead="V5" value="-0.00897"/>
<coefficient lead="V6" value="-0.00082"/>
</transformLead>
<transformLead lead="17" x="90" y="252.3" location="RL">
<coefficient lead="I" value="-0.4163"/>
<coefficient lead="II" value="-0.08027"/>
<coefficient lead="V1" value="0.2281"/>
<coefficient lead="V2" value="-0.1207"/>
<coefficient lead="V3" value="0.05036"/>
<coefficient lead="V4" value="-0.03054"/>
<coefficient lead="V5" value="-0.00575"/>
<coefficient lead="V6" value="-0.01616"/>
</transformLead>
<transformLead lead="18" x="90" y="284.1" location="RL">
<coefficient lead="I" value="-0.43856"/>
<coefficient lead="II" value="0.02455"/>
<coefficient lead="V1" value="0.25387"/>
<coefficient lead="V2" value="-0.13791"/>
<coefficient lead="V3" value="0.05996"/>
<coefficient lead="V4" value="-0.03947"/>
<coefficient lead="V5" value="-0.00609"/>
<coefficient lead="V6" value="-0.02567"/>
</transformLead>
<transformLead lead="19" x="90" y="315.9" location="RL">
<coefficient lead="I" value="-0.45777"/>
<coefficient lead="II" value="0.13298"/>
<coefficient lead="V1" value="0.25575"/>
<coefficient lead="V2" value="-0.14159"/>
<coefficient lead="V3" value="0.06347"/>
<coefficient lead="V4" value="-0.04381"/>
<coefficient lead="V5" value="-0.0101"/>
<coefficient lead="V6" value="-0.02633"/>
</transformLead>
<transformLead lead="20" x="90" y="347.7" location="RL">
<coefficient lead="I" value="-0.46947"/>
<coefficient lead="II" value="0.23438"/>
<coefficient lead="V1" value="0.2395"/>
<coefficient lead="V2" value="-0.13567"/>
<coefficient lead="V3" value="0.06204"/>
<coefficient lead="V4" value="-0.04299"/>
<coefficient lead="V5" value="-0.01649"/>
<coefficient lead="V6" value="-0.018"/>
</transformLead>
<transformLead lead="21" x="90" y="379.5" location="RL">
<coefficient lead="I" value="-0.47104"/>
<coefficient lead="II" value="0.31959"/>
<coefficient lead="V1" value="0.21516"/>
<coefficient lead="V2" value="-0.12608"/>
<coefficient lead="V3" value="0.05779"/>
<coefficient lead="V4" value="-0.03757"/>
<coefficient lead="V5" value="-0.02398"/>
<coefficient lead="V6" value="-0.00325"/>
</transformLead>
<transformLead lead="22" x="90" y="411.4" location="RL">
<coefficient lead="I" value="-0.46452"/>
<coefficient lead="II" value="0.38636"/>
<coefficient lead="V1" value="0.18953"/>
<coefficient lead="V2" value="-0.11586"/>
<coefficient lead="V3" value="0.05233"/>
<coefficient lead="V4" value="-0.02964"/>
<coefficient lead="V5" value="-0.03147"/>
<coefficient lead="V6" value="0.01477"/>
</transformLead>
<transformLead lead="23" x="90" y="443.2" location="RL">
<coefficient lead="I" value="-0.45526"/>
<coefficient lead="II" value="0.43649"/>
<coefficient lead="V1" value="0.16512"/>
<coefficient lead="V2" value="-0.10559"/>
<coefficient lead="V3" value="0.04661"/>
<coefficient lead="V4" value="-0.02162"/>
<coefficient lead="V5" value="-0.03821"/>
<coefficient lead="V6" value="0.03359"/>
</transformLead>
<transformLead lead="24" x="90" y="475" location="RL">
<coefficient lead="I" value="-0.44717"/>
<coefficient lead="II" value="0.47233"/>
<coefficient lead="V1" value="0.14323"/>
<coefficient lead="V2" value="-0.09509"/>
<coefficient lead="V3" value="0.04043"/>
<coefficient lead="V4" value="-0.01367"/>
<coefficient lead="V5" value="-0.04534"/>
<coefficient lead="V6" value="0.05176"/>
</transformLead>
<transformLead lead="25" x="150" y="125" location="A">
<coefficient lead="I" value="-0.22339"/>
<coefficient lead="II" value="-0.318"/>
<coefficient lead="V1" value="0.10424"/>
<coefficient lead="V2" value="-0.01943"/>
<coefficient lead="V3" value="-0.00288"/>
<coefficient lead="V4" value="0.00538"/>
<coefficient lead="V5" value="-0.01112"/>
<coefficient lead="V6" value="0.01619"/>
</transformLead>
<transformLead lead="26" x="150" y="156.8" location="A">
<coefficient lead="I" value="-0.26193"/>
<coefficient lead="II" value="-0.28289"/>
<coefficient lead="V1" value="0.16117"/>
<coefficient lead="V2" value="-0.04388"/>
<coefficient lead="V3" value="0.00585"/>
<coefficient lead="V4" value="0.00209"/>
<coefficient lead="V5" value="-0.01025"/>
<coefficient lead="V6" value="0.01095"/>
</transformLead>
<transformLead lead="27" x="150" y="188.6" location="A">
<coefficient lead="I" value="-0.29593"/>
<coefficient lead="II" value="-0.22894"/>
<coefficient lead="V1" value="0.23808"/>
<coefficient lead="V2" value="-0.0809"/>
<coefficient lead="V3" value="0.02179"/>
<coefficient lead="V4" value="-0.0063"/>
<coefficient lead="V5" value="-0.00526"/>
<coefficient lead="V6" value="-0.00065"/>
</transformLead>
<transformLead lead="28" x="150" y="220.5" location="A">
<coefficient lead="I" value="-0.32677"/>
<coefficient lead="II" value="-0.15353"/>
<coefficient lead="V1" value="0.31803"/>
<coefficient lead="V2" value="-0.12385"/>
<coefficient lead="V3" value="0.04266"/>
<coefficient lead="V4" value="-0.01866"/>
<coefficient lead="V5" value="0.00168"/>
<coefficient lead="V6" value="-0.0166"/>
</transformLead>
<transformLead lead="29" x="150" y="252.3" location="A">
<coefficient lead="I" value="-0.35825"/>
<coefficient lead="II" value="-0.05775"/>
<coefficient lead="V1" value="0.37874"/>
<coefficient lead="V2" value="-0.16091"/>
<coefficient lead="V3" value="0.06359"/>
<coefficient lead="V4" value="-0.03231"/>
<coefficient lead="V5" value="0.00773"/>
<coefficient lead="V6" value="-0.03443"/>
</transformLead>
<transformLead lead="30" x="150" y="284.1" location="A">
<coefficient lead="I" value="-0.39131"/>
<coefficient lead="II" value="0.05191"/>
<coefficient lead="V1" value="0.40036"/>
<coefficient lead="V2" value="-0.1804"/>
<coefficient lead="V3" value="0.07885"/>
<coefficient lead="V4" value="-0.04392"/>
<coefficient lead="V5" value="0.0109"/>
<coefficient lead="V6" value="-0.05039"/>
</transformLead>
<transformLead lead="31" x="150" y="315.9" location="A">
<coefficient lead="I" value="-0.42316"/>
<coefficient lead="II" value="0.16688"/>
<coefficient lead="V1" value="0.37831"/>
<coefficient lead="V2" value="-0.17852"/>
<coefficient lead="V3" value="0.08463"/>
<coefficient lead="V4" value="-0.0503"/>
<coefficient lead="V5" value="0.01"/>
<coefficient lead="V6" value="-0.05946"/>
</transformLead>
<transformLead lead="32" x="150" y="347.7" location="A">
<coefficient lead="I" value="-0.44637"/>
<coefficient lead="II" value="0.27364"/>
<coefficient lead="V1" value="0.32765"/>
<coefficient lead="V2" value="-0.1618"/>
<coefficient lead="V3" value="0.08107"/>
<coefficient lead="V4" value="-0.0494"/>
<coefficient lead="V5" value="0.00415"/>
<coefficient lead="V6" value="-0.05664"/>
</transformLead>
<transformLead lead="33" x="150" y="379.5" location="A">
<coefficient lead="I" value="-0.4558"/>
<coefficient lead="II" value="0.36019"/>
<coefficient lead="V1" value="0.27079"/>
<coefficient lead="V2" value="-0.14057"/>
<coefficient lead="V3" value="0.0717"/>
<coefficient lead="V4" value="-0.04219"/>
<coefficient lead="V5" value="-0.00568"/>
<coefficient lead="V6" value="-0.04116"/>
</transformLead>
<transformLead lead="34" x="150" y="411.4" location="A">
<coefficient lead="I" value="-0.45541"/>
<coefficient lead="II" value="0.42437"/>
<coefficient lead="V1" value="0.21988"/>
<coefficient lead="V2" value="-0.12034"/>
<coefficient lead="V3" value="0.06033"/>
<coefficient lead="V4" value="-0.03228"/>
<coefficient lead="V5" value="-0.01636"/>
<coefficient lead="V6" value="-0.01759"/>
</transformLead>
<transformLead lead="35" x="150" y="443.2" location="A">
<coefficient lead="I" value="-0.4501"/>
<coefficient lead="II" value="0.46797"/>
<coefficient lead="V1" value="0.1782"/>
<coefficient lead="V2" value="-0.10276"/>
<coefficient lead="V3" value="0.04921"/>
<coefficient lead="V4" value="-0.02225"/>
<coefficient lead="V5" value="-0.02639"/>
<coefficient lead="V6" value="0.00871"/>
</transformLead>
<transformLead lead="36" x="150" y="475" location="A">
<coefficient lead="I" value="-0.44361"/>
<coefficient lead="II" value="0.49551"/>
<coefficient lead="V1" value="0.14658"/>
<coefficient lead="V2" value="-0.08808"/>
<coefficient lead="V3" value="0.0387"/>
<coefficient lead="V4" value="-0.01231"/>
<coefficient lead="V5" value="-0.03676"/>
<coefficient lead="V6" value="0.03391"/>
</transformLead>
<transformLead lead="37" x="210" y="125" location="A">
<coefficient lead="I" value="-0.12644"/>
<coefficient lead="II" value="-0.31979"/>
<coefficient lead="V1" value="0.15537"/>
<coefficient lead="V2" value="-0.0021"/>
<coefficient lead="V3" value="-0.01824"/>
<coefficient lead="V4" value="0.01015"/>
<coefficient lead="V5" value="-0.0046"/>
<coefficient lead="V6" value="0.00227"/>
</transformLead>
<transformLead lead="38" x="210" y="156.8" location="A">
<coefficient lead="I" value="-0.15801"/>
<coefficient lead="II" value="-0.28594"/>
<coefficient lead="V1" value="0.25537"/>
<coefficient lead="V2" value="-0.02786"/>
<coefficient lead="V3" value="-0.01272"/>
<coefficient lead="V4" value="0.0079"/>
<coefficient lead="V5" value="0.00046"/>
<coefficient lead="V6" value="-0.00405"/>
</transformLead>
<transformLead lead="39" x="210" y="188.6" location="A">
<coefficient lead="I" value="-0.18165"/>
<coefficient lead="II" value="-0.2311"/>
<coefficient lead="V1" value="0.39943"/>
<coefficient lead="V2" value="-0.07965"/>
<coefficient lead="V3" value="0.00745"/>
<coefficient lead="V4" value="-0.00293"/>
<coefficient lead="V5" value="0.00903"/>
<coefficient lead="V6" value="-0.01209"/>
</transformLead>
<transformLead lead="40" x="210" y="220.5" location="A">
<coefficient lead="I" value="-0.20306"/>
<coefficient lead="II" value="-0.14839"/>
<coefficient lead="V1" value="0.5631"/>
<coefficient lead="V2" value="-0.15512"/>
<coefficient lead="V3" value="0.04398"/>
<coefficient lead="V4" value="-0.02218"/>
<coefficient lead="V5" value="0.01847"/>
<coefficient lead="V6" value="-0.02307"/>
</transformLead>
<transformLead lead="41" x="210" y="252.3" location="A">
<coefficient lead="I" value="-0.23597"/>
<coefficient lead="II" value="-0.03474"/>
<coefficient lead="V1" value="0.69218"/>
<coefficient lead="V2" value="-0.23094"/>
<coefficient lead="V3" value="0.08934"/>
<coefficient lead="V4" value="-0.04588"/>
<coefficient lead="V5" value="0.02796"/>
<coefficient lead="V6" value="-0.04367"/>
</transformLead>
<transformLead lead="42" x="210" y="284.1" location="A">
<coefficient lead="I" value="-0.29041"/>
<coefficient lead="II" value="0.10162"/>
<coefficient lead="V1" value="0.71814"/>
<coefficient lead="V2" value="-0.27002"/>
<coefficient lead="V3" value="0.12638"/>
<coefficient lead="V4" value="-0.06642"/>
<coefficient lead="V5" value="0.03821"/>
<coefficient lead="V6" value="-0.07747"/>
</transformLead>
<transformLead lead="43" x="210" y="315.9" location="A">
<coefficient lead="I" value="-0.35557"/>
<coefficient lead="II" value="0.24259"/>
<coefficient lead="V1" value="0.62796"/>
<coefficient lead="V2" value="-0.2578"/>
<coefficient lead="V3" value="0.13896"/>
<coefficient lead="V4" value="-0.07429"/>
<coefficient lead="V5" value="0.04402"/>
<coefficient lead="V6" value="-0.11008"/>
</transformLead>
<transformLead lead="44" x="210" y="347.7" location="A">
<coefficient lead="I" value="-0.40709"/>
<coefficient lead="II" value="0.36115"/>
<coefficient lead="V1" value="0.48193"/>
<coefficient lead="V2" value="-0.21317"/>
<coefficient lead="V3" value="0.12529"/>
<coefficient lead="V4" value="-0.06547"/>
<coefficient lead="V5" value="0.03632"/>
<coefficient lead="V6" value="-0.11669"/>
</transformLead>
<transformLead lead="45" x="210" y="379.5" location="A">
<coefficient lead="I" value="-0.43266"/>
<coefficient lead="II" value="0.44266"/>
<coefficient lead="V1" value="0.34948"/>
<coefficient lead="V2" value="-0.16483"/>
<coefficient lead="V3" value="0.09889"/>
<coefficient lead="V4" value="-0.0476"/>
<coefficient lead="V5" value="0.01806"/>
<coefficient lead="V6" value="-0.093"/>
</transformLead>
<transformLead lead="46" x="210" y="411.4" location="A">
<coefficient lead="I" value="-0.4409"/>
<coefficient lead="II" value="0.49185"/>
<coefficient lead="V1" value="0.25253"/>
<coefficient lead="V2" value="-0.12593"/>
<coefficient lead="V3" value="0.07263"/>
<coefficient lead="V4" value="-0.03065"/>
<coefficient lead="V5" value="0.0004"/>
<coefficient lead="V6" value="-0.05512"/>
</transformLead>
<transformLead lead="47" x="210" y="443.2" location="A">
<coefficient lead="I" value="-0.44143"/>
<coefficient lead="II" value="0.51809"/>
<coefficient lead="V1" value="0.1876"/>
<coefficient lead="V2" value="-0.09849"/>
<coefficient lead="V3" value="0.05192"/>
<coefficient lead="V4" value="-0.01783"/>
<coefficient lead="V5" value="-0.0136"/>
<coefficient lead="V6" value="-0.01557"/>
</transformLead>
<transformLead lead="48" x="210" y="475" location="A">
<coefficient lead="I" value="-0.43817"/>
<coefficient lead="II" value="0.53046"/>
<coefficient lead="V1" value="0.14612"/>
<coefficient lead="V2" value="-0.08032"/>
<coefficient lead="V3" value="0.03687"/>
<coefficient lead="V4" value="-0.00799"/>
<coefficient lead="V5" value="-0.02619"/>
<coefficient lead="V6" value="0.01888"/>
</transformLead>
<transformLead lead="49" x="270" y="125" location="A">
<coefficient lead="I" value="0.01459"/>
<coefficient lead="II" value="-0.35493"/>
<coefficient lead="V1" value="0.12607"/>
<coefficient lead="V2" value="0.08598"/>
<coefficient lead="V3" value="-0.05824"/>
<coefficient lead="V4" value="0.02757"/>
<coefficient lead="V5" value="0.00263"/>
<coefficient lead="V6" value="-0.01505"/>
</transformLead>
<transformLead lead="50" x="270" y="156.8" location="A">
<coefficient lead="I" value="0.00444"/>
<coefficient lead="II" value="-0.33009"/>
<coefficient lead="V1" value="0.23103"/>
<coefficient lead="V2" value="0.12071"/>
<coefficient lead="V3" value="-0.08229"/>
<coefficient lead="V4" value="0.03755"/>
<coefficient lead="V5" value="0.01107"/>
<coefficient lead="V6" value="-0.02815"/>
</transformLead>
<transformLead lead="51" x="270" y="188.6" location="A">
<coefficient lead="I" value="0.00393"/>
<coefficient lead="II" value="-0.27257"/>
<coefficient lead="V1" value="0.41774"/>
<coefficient lead="V2" value="0.14224"/>
<coefficient lead="V3" value="-0.09823"/>
<coefficient lead="V4" value="0.04219"/>
<coefficient lead="V5" value="0.01453"/>
<coefficient lead="V6" value="-0.02767"/>
</transformLead>
<transformLead lead="52" x="270" y="220.5" location="A">
<coefficient lead="I" value="0.00995"/>
<coefficient lead="II" value="-0.16059"/>
<coefficient lead="V1" value="0.70115"/>
<coefficient lead="V2" value="0.11361"/>
<coefficient lead="V3" value="-0.08176"/>
<coefficient lead="V4" value="0.03348"/>
<coefficient lead="V5" value="0.00731"/>
<coefficient lead="V6" value="-0.0096"/>
</transformLead>
<transformLead lead="53" x="270" y="252.3" location="A">
<coefficient lead="I" value="-0.0033"/>
<coefficient lead="II" value="0.01419"/>
<coefficient lead="V1" value="1.01865"/>
<coefficient lead="V2" value="-0.01115"/>
<coefficient lead="V3" value="0.0089"/>
<coefficient lead="V4" value="-0.00346"/>
<coefficient lead="V5" value="-0.00004"/>
<coefficient lead="V6" value="-0.00096"/>
</transformLead>
<transformLead lead="54" x="270" y="284.1" location="A">
<coefficient lead="I" value="-0.08856"/>
<coefficient lead="II" value="0.22246"/>
<coefficient lead="V1" value="1.15168"/>
<coefficient lead="V2" value="-0.19104"/>
<coefficient lead="V3" value="0.15831"/>
<coefficient lead="V4" value="-0.05942"/>
<coefficient lead="V5" value="0.01616"/>
<coefficient lead="V6" value="-0.05435"/>
</transformLead>
<transformLead lead="55" x="270" y="315.9" location="A">
<coefficient lead="I" value="-0.22467"/>
<coefficient lead="II" value="0.41545"/>
<coefficient lead="V1" value="0.98696"/>
<coefficient lead="V2" value="-0.29278"/>
<coefficient lead="V3" value="0.24913"/>
<coefficient lead="V4" value="-0.0832"/>
<coefficient lead="V5" value="0.04228"/>
<coefficient lead="V6" value="-0.14772"/>
</transformLead>
<transformLead lead="56" x="270" y="347.7" location="A">
<coefficient lead="I" value="-0.33793"/>
<coefficient lead="II" value="0.54219"/>
<coefficient lead="V1" value="0.6721"/>
<coefficient lead="V2" value="-0.25832"/>
<coefficient lead="V3" value="0.21735"/>
<coefficient lead="V4" value="-0.05414"/>
<coefficient lead="V5" value="0.04021"/>
<coefficient lead="V6" value="-0.18681"/>
</transformLead>
<transformLead lead="57" x="270" y="379.5" location="A">
<coefficient lead="I" value="-0.39328"/>
<coefficient lead="II" value="0.59309"/>
<coefficient lead="V1" value="0.41595"/>
<coefficient lead="V2" value="-0.17735"/>
<coefficient lead="V3" value="0.13965"/>
<coefficient lead="V4" value="-0.01757"/>
<coefficient lead="V5" value="0.01837"/>
<coefficient lead="V6" value="-0.15033"/>
</transformLead>
<transformLead lead="58" x="270" y="411.4" location="A">
<coefficient lead="I" value="-0.41332"/>
<coefficient lead="II" value="0.59983"/>
<coefficient lead="V1" value="0.26119"/>
<coefficient lead="V2" value="-0.11717"/>
<coefficient lead="V3" value="0.08127"/>
<coefficient lead="V4" value="0.00053"/>
<coefficient lead="V5" value="-0.00007"/>
<coefficient lead="V6" value="-0.08769"/>
</transformLead>
<transformLead lead="59" x="270" y="443.2" location="A">
<coefficient lead="I" value="-0.4191"/>
<coefficient lead="II" value="0.58982"/>
<coefficient lead="V1" value="0.17758"/>
<coefficient lead="V2" value="-0.08402"/>
<coefficient lead="V3" value="0.04888"/>
<coefficient lead="V4" value="0.00592"/>
<coefficient lead="V5" value="-0.01282"/>
<coefficient lead="V6" value="-0.02972"/>
</transformLead>
<transformLead lead="60" x="270" y="475" location="A">
<coefficient lead="I" value="-0.41946"/>
<coefficient lead="II" value="0.57813"/>
<coefficient lead="V1" value="0.13253"/>
<coefficient lead="V2" value="-0.06709"/>
<coefficient lead="V3" value="0.03187"/>
<coefficient lead="V4" value="0.008"/>
<coefficient lead="V5" value="-0.02438"/>
<coefficient lead="V6" value="0.01365"/>
</transformLead>
<transformLead lead="61" x="330" y="125" location="A">
<coefficient lead="I" value="0.21108"/>
<coefficient lead="II" value="-0.38906"/>
<coefficient lead="V1" value="0.00423"/>
<coefficient lead="V2" value="0.19242"/>
<coefficient lead="V3" value="-0.07983"/>
<coefficient lead="V4" value="0.02964"/>
<coefficient lead="V5" value="0.02944"/>
<coefficient lead="V6" value="-0.04503"/>
</transformLead>
<transformLead lead="62" x="330" y="156.8" location="A">
<coefficient lead="I" value="0.23488"/>
<coefficient lead="II" value="-0.37627"/>
<coefficient lead="V1" value="-0.00715"/>
<coefficient lead="V2" value="0.34476"/>
<coefficient lead="V3" value="-0.12965"/>
<coefficient lead="V4" value="0.04652"/>
<coefficient lead="V5" value="0.05272"/>
<coefficient lead="V6" value="-0.08063"/>
</transformLead>
<transformLead lead="63" x="330" y="188.6" location="A">
<coefficient lead="I" value="0.2303"/>
<coefficient lead="II" value="-0.3258"/>
<coefficient lead="V1" value="-0.03487"/>
<coefficient lead="V2" value="0.59624"/>
<coefficient lead="V3" value="-0.19306"/>
<coefficient lead="V4" value="0.06886"/>
<coefficient lead="V5" value="0.06322"/>
<coefficient lead="V6" value="-0.09746"/>
</transformLead>
<transformLead lead="64" x="330" y="220.5" location="A">
<coefficient lead="I" value="0.14914"/>
<coefficient lead="II" value="-0.20142"/>
<coefficient lead="V1" value="-0.07775"/>
<coefficient lead="V2" value="0.91727"/>
<coefficient lead="V3" value="-0.20748"/>
<coefficient lead="V4" value="0.07167"/>
<coefficient lead="V5" value="0.04474"/>
<coefficient lead="V6" value="-0.06802"/>
</transformLead>
<transformLead lead="65" x="330" y="252.3" location="A">
<coefficient lead="I" value="-0.01178"/>
<coefficient lead="II" value="0.01842"/>
<coefficient lead="V1" value="0.0183"/>
<coefficient lead="V2" value="0.98396"/>
<coefficient lead="V3" value="0.02889"/>
<coefficient lead="V4" value="-0.00814"/>
<coefficient lead="V5" value="-0.00473"/>
<coefficient lead="V6" value="0.00544"/>
</transformLead>
<transformLead lead="66" x="330" y="284.1" location="A">
<coefficient lead="I" value="-0.13589"/>
<coefficient lead="II" value="0.29039"/>
<coefficient lead="V1" value="0.43199"/>
<coefficient lead="V2" value="0.42298"/>
<coefficient lead="V3" value="0.48009"/>
<coefficient lead="V4" value="-0.04902"/>
<coefficient lead="V5" value="-0.11941"/>
<coefficient lead="V6" value="0.05302"/>
</transformLead>
<transformLead lead="67" x="330" y="315.9" location="A">
<coefficient lead="I" value="-0.20156"/>
<coefficient lead="II" value="0.54049"/>
<coefficient lead="V1" value="0.68932"/>
<coefficient lead="V2" value="-0.11498"/>
<coefficient lead="V3" value="0.54378"/>
<coefficient lead="V4" value="0.1471"/>
<coefficient lead="V5" value="-0.24789"/>
<coefficient lead="V6" value="-0.01017"/>
</transformLead>
<transformLead lead="68" x="330" y="347.7" location="A">
<coefficient lead="I" value="-0.27863"/>
<coefficient lead="II" value="0.70243"/>
<coefficient lead="V1" value="0.53168"/>
<coefficient lead="V2" value="-0.17623"/>
<coefficient lead="V3" value="0.27733"/>
<coefficient lead="V4" value="0.27639"/>
<coefficient lead="V5" value="-0.20795"/>
<coefficient lead="V6" value="-0.12036"/>
</transformLead>
<transformLead lead="69" x="330" y="379.5" location="A">
<coefficient lead="I" value="-0.34067"/>
<coefficient lead="II" value="0.74172"/>
<coefficient lead="V1" value="0.30521"/>
<coefficient lead="V2" value="-0.09669"/>
<coefficient lead="V3" value="0.10049"/>
<coefficient lead="V4" value="0.20939"/>
<coefficient lead="V5" value="-0.09134"/>
<coefficient lead="V6" value="-0.14201"/>
</transformLead>
<transformLead lead="70" x="330" y="411.4" location="A">
<coefficient lead="I" value="-0.3692"/>
<coefficient lead="II" value="0.70867"/>
<coefficient lead="V1" value="0.17718"/>
<coefficient lead="V2" value="-0.05396"/>
<coefficient lead="V3" value="0.03805"/>
<coefficient lead="V4" value="0.11676"/>
<coefficient lead="V5" value="-0.03116"/>
<coefficient lead="V6" value="-0.08839"/>
</transformLead>
<transformLead lead="71" x="330" y="443.2" location="A">
<coefficient lead="I" value="-0.3791"/>
<coefficient lead="II" value="0.66383"/>
<coefficient lead="V1" value="0.11911"/>
<coefficient lead="V2" value="-0.04032"/>
<coefficient lead="V3" value="0.01975"/>
<coefficient lead="V4" value="0.06312"/>
<coefficient lead="V5" value="-0.02035"/>
<coefficient lead="V6" value="-0.02788"/>
</transformLead>
<transformLead lead="72" x="330" y="475" location="A">
<coefficient lead="I" value="-0.3828"/>
<coefficient lead="II" value="0.63182"/>
<coefficient lead="V1" value="0.09114"/>
<coefficient lead="V2" value="-0.03686"/>
<coefficient lead="V3" value="0.01389"/>
<coefficient lead="V4" value="0.03671"/>
<coefficient lead="V5" value="-0.02525"/>
<coefficient lead="V6" value="0.01306"/>
</transformLead>
<transformLead lead="73" x="390" y="125" location="A">
<coefficient lead="I" value="0.41663"/>
<coefficient lead="II" value="-0.37876"/>
<coefficient lead="V1" value="-0.03997"/>
<coefficient lead="V2" value="0.15292"/>
<coefficient lead="V3" value="-0.03116"/>
<coefficient lead="V4" value="-0.00727"/>
<coefficient lead="V5" value="0.08364"/>
<coefficient lead="V6" value="-0.07389"/>
</transformLead>
<transformLead lead="74" x="390" y="156.8" location="A">
<coefficient lead="I" value="0.49233"/>
<coefficient lead="II" value="-0.36882"/>
<coefficient lead="V1" value="-0.08084"/>
<coefficient lead="V2" value="0.24377"/>
<coefficient lead="V3" value="-0.01696"/>
<coefficient lead="V4" value="-0.02903"/>
<coefficient lead="V5" value="0.16245"/>
<coefficient lead="V6" value="-0.14045"/>
</transformLead>
<transformLead lead="75" x="390" y="188.6" location="A">
<coefficient lead="I" value="0.52995"/>
<coefficient lead="II" value="-0.34207"/>
<coefficient lead="V1" value="-0.14695"/>
<coefficient lead="V2" value="0.35603"/>
<coefficient lead="V3" value="0.05549"/>
<coefficient lead="V4" value="-0.07451"/>
<coefficient lead="V5" value="0.27408"/>
<coefficient lead="V6" value="-0.21126"/>
</transformLead>
<transformLead lead="76" x="390" y="220.5" location="A">
<coefficient lead="I" value="0.46424"/>
<coefficient lead="II" value="-0.28381"/>
<coefficient lead="V1" value="-0.21202"/>
<coefficient lead="V2" value="0.38936"/>
<coefficient lead="V3" value="0.28777"/>
<coefficient lead="V4" value="-0.15617"/>
<coefficient lead="V5" value="0.40349"/>
<coefficient lead="V6" value="-0.26165"/>
</transformLead>
<transformLead lead="77" x="390" y="252.3" location="A">
<coefficient lead="I" value="0.26495"/>
<coefficient lead="II" value="-0.18191"/>
<coefficient lead="V1" value="-0.154"/>
<coefficient lead="V2" value="0.15819"/>
<coefficient lead="V3" value="0.7007"/>
<coefficient lead="V4" value="-0.12097"/>
<coefficient lead="V5" value="0.36377"/>
<coefficient lead="V6" value="-0.20279"/>
</transformLead>
<transformLead lead="78" x="390" y="284.1" location="A">
<coefficient lead="I" value="0.02736"/>
<coefficient lead="II" value="-0.01875"/>
<coefficient lead="V1" value="0.05684"/>
<coefficient lead="V2" value="-0.15707"/>
<coefficient lead="V3" value="0.75733"/>
<coefficient lead="V4" value="0.48074"/>
<coefficient lead="V5" value="-0.19164"/>
<coefficient lead="V6" value="0.06951"/>
</transformLead>
<transformLead lead="79" x="390" y="315.9" location="A">
<coefficient lead="I" value="-0.13908"/>
<coefficient lead="II" value="0.25328"/>
<coefficient lead="V1" value="0.15098"/>
<coefficient lead="V2" value="-0.09386"/>
<coefficient lead="V3" value="0.19957"/>
<coefficient lead="V4" value="1.18189"/>
<coefficient lead="V5" value="-0.69726"/>
<coefficient lead="V6" value="0.24693"/>
</transformLead>
<transformLead lead="80" x="390" y="347.7" location="A">
<coefficient lead="I" value="-0.2371"/>
<coefficient lead="II" value="0.54555"/>
<coefficient lead="V1" value="0.11521"/>
<coefficient lead="V2" value="0.04546"/>
<coefficient lead="V3" value="-0.12865"/>
<coefficient lead="V4" value="1.00102"/>
<coefficient lead="V5" value="-0.45129"/>
<coefficient lead="V6" value="0.09955"/>
</transformLead>
<transformLead lead="81" x="390" y="379.5" location="A">
<coefficient lead="I" value="-0.29229"/>
<coefficient lead="II" value="0.6906"/>
<coefficient lead="V1" value="0.07553"/>
<coefficient lead="V2" value="0.05396"/>
<coefficient lead="V3" value="-0.11623"/>
<coefficient lead="V4" value="0.5206"/>
<coefficient lead="V5" value="-0.12413"/>
<coefficient lead="V6" value="-0.01722"/>
</transformLead>
<transformLead lead="82" x="390" y="411.4" location="A">
<coefficient lead="I" value="-0.3207"/>
<coefficient lead="II" value="0.71226"/>
<coefficient lead="V1" value="0.05325"/>
<coefficient lead="V2" value="0.03271"/>
<coefficient lead="V3" value="-0.06476"/>
<coefficient lead="V4" value="0.24046"/>
<coefficient lead="V5" value="-0.01761"/>
<coefficient lead="V6" value="-0.01981"/>
</transformLead>
<transformLead lead="83" x="390" y="443.2" location="A">
<coefficient lead="I" value="-0.33543"/>
<coefficient lead="II" value="0.69205"/>
<coefficient lead="V1" value="0.04535"/>
<coefficient lead="V2" value="0.0124"/>
<coefficient lead="V3" value="-0.03144"/>
<coefficient lead="V4" value="0.11409"/>
<coefficient lead="V5" value="-0.00627"/>
<coefficient lead="V6" value="0.0047"/>
</transformLead>
<transformLead lead="84" x="390" y="475" location="A">
<coefficient lead="I" value="-0.34405"/>
<coefficient lead="II" value="0.67058"/>
<coefficient lead="V1" value="0.04246"/>
<coefficient lead="V2" value="-0.00192"/>
<coefficient lead="V3" value="-0.01211"/>
<coefficient lead="V4" value="0.05474"/>
<coefficient lead="V5" value="-0.01261"/>
<coefficient lead="V6" value="0.02125"/>
</transformLead>
<transformLead lead="85" x="450" y="125" location="A">
<coefficient lead="I" value="0.56212"/>
<coefficient lead="II" value="-0.35597"/>
<coefficient lead="V1" value="-0.00927"/>
<coefficient lead="V2" value="0.06684"/>
<coefficient lead="V3" value="-0.00406"/>
<coefficient lead="V4" value="-0.01508"/>
<coefficient lead="V5" value="0.07728"/>
<coefficient lead="V6" value="-0.0577"/>
</transformLead>
<transformLead lead="86" x="450" y="156.8" location="A">
<coefficient lead="I" value="0.65015"/>
<coefficient lead="II" value="-0.34456"/>
<coefficient lead="V1" value="-0.02138"/>
<coefficient lead="V2" value="0.08192"/>
<coefficient lead="V3" value="0.02883"/>
<coefficient lead="V4" value="-0.05002"/>
<coefficient lead="V5" value="0.1805"/>
<coefficient lead="V6" value="-0.11003"/>
</transformLead>
<transformLead lead="87" x="450" y="188.6" location="A">
<coefficient lead="I" value="0.69182"/>
<coefficient lead="II" value="-0.32474"/>
<coefficient lead="V1" value="-0.03664"/>
<coefficient lead="V2" value="0.08296"/>
<coefficient lead="V3" value="0.09847"/>
<coefficient lead="V4" value="-0.10142"/>
<coefficient lead="V5" value="0.34812"/>
<coefficient lead="V6" value="-0.16571"/>
</transformLead>
<transformLead lead="88" x="450" y="220.5" location="A">
<coefficient lead="I" value="0.62672"/>
<coefficient lead="II" value="-0.2904"/>
<coefficient lead="V1" value="-0.04415"/>
<coefficient lead="V2" value="0.04457"/>
<coefficient lead="V3" value="0.19573"/>
<coefficient lead="V4" value="-0.13526"/>
<coefficient lead="V5" value="0.5794"/>
<coefficient lead="V6" value="-0.21498"/>
</transformLead>
<transformLead lead="89" x="450" y="252.3" location="A">
<coefficient lead="I" value="0.42737"/>
<coefficient lead="II" value="-0.22887"/>
<coefficient lead="V1" value="-0.03378"/>
<coefficient lead="V2" value="-0.01576"/>
<coefficient lead="V3" value="0.22769"/>
<coefficient lead="V4" value="-0.03965"/>
<coefficient lead="V5" value="0.7946"/>
<coefficient lead="V6" value="-0.24187"/>
</transformLead>
<transformLead lead="90" x="450" y="284.1" location="A">
<coefficient lead="I" value="0.14463"/>
<coefficient lead="II" value="-0.10803"/>
<coefficient lead="V1" value="-0.02186"/>
<coefficient lead="V2" value="-0.00634"/>
<coefficient lead="V3" value="0.05792"/>
<coefficient lead="V4" value="0.27456"/>
<coefficient lead="V5" value="0.83991"/>
<coefficient lead="V6" value="-0.22036"/>
</transformLead>
<transformLead lead="91" x="450" y="315.9" location="A">
<coefficient lead="I" value="-0.10089"/>
<coefficient lead="II" value="0.11812"/>
<coefficient lead="V1" value="-0.02739"/>
<coefficient lead="V2" value="0.08188"/>
<coefficient lead="V3" value="-0.18709"/>
<coefficient lead="V4" value="0.55002"/>
<coefficient lead="V5" value="0.66163"/>
<coefficient lead="V6" value="-0.11871"/>
</transformLead>
<transformLead lead="92" x="450" y="347.7" location="A">
<coefficient lead="I" value="-0.22663"/>
<coefficient lead="II" value="0.3867"/>
<coefficient lead="V1" value="-0.03203"/>
<coefficient lead="V2" value="0.12262"/>
<coefficient lead="V3" value="-0.23805"/>
<coefficient lead="V4" value="0.50044"/>
<coefficient lead="V5" value="0.39604"/>
<coefficient lead="V6" value="0.0107"/>
</transformLead>
<transformLead lead="93" x="450" y="379.5" location="A">
<coefficient lead="I" value="-0.2741"/>
<coefficient lead="II" value="0.56558"/>
<coefficient lead="V1" value="-0.02536"/>
<coefficient lead="V2" value="0.10052"/>
<coefficient lead="V3" value="-0.16585"/>
<coefficient lead="V4" value="0.31877"/>
<coefficient lead="V5" value="0.19143"/>
<coefficient lead="V6" value="0.07694"/>
</transformLead>
<transformLead lead="94" x="450" y="411.4" location="A">
<coefficient lead="I" value="-0.29771"/>
<coefficient lead="II" value="0.64267"/>
<coefficient lead="V1" value="-0.01165"/>
<coefficient lead="V2" value="0.06475"/>
<coefficient lead="V3" value="-0.09601"/>
<coefficient lead="V4" value="0.17843"/>
<coefficient lead="V5" value="0.07648"/>
<coefficient lead="V6" value="0.08726"/>
</transformLead>
<transformLead lead="95" x="450" y="443.2" location="A">
<coefficient lead="I" value="-0.31305"/>
<coefficient lead="II" value="0.66588"/>
<coefficient lead="V1" value="0.00394"/>
<coefficient lead="V2" value="0.0334"/>
<coefficient lead="V3" value="-0.04954"/>
<coefficient lead="V4" value="0.09302"/>
<coefficient lead="V5" value="0.02255"/>
<coefficient lead="V6" value="0.07442"/>
</transformLead>
<transformLead lead="96" x="450" y="475" location="A">
<coefficient lead="I" value="-0.32304"/>
<coefficient lead="II" value="0.67061"/>
<coefficient lead="V1" value="0.01576"/>
<coefficient lead="V2" value="0.01127"/>
<coefficient lead="V3" value="-0.02095"/>
<coefficient lead="V4" value="0.04258"/>
<coefficient lead="V5" value="-0.00032"/>
<coefficient lead="V6" value="0.05615"/>
</transformLead>
<transformLead lead="97" x="510" y="125" location="LL">
<coefficient lead="I" value="0.63745"/>
<coefficient lead="II" value="-0.3429"/>
<coefficient lead="V1" value="0.02134"/>
<coefficient lead="V2" value="0.01145"/>
<coefficient lead="V3" value="-0.00251"/>
<coefficient lead="V4" value="-0.00052"/>
<coefficient lead="V5" value="0.01662"/>
<coefficient lead="V6" value="-0.0171"/>
</transformLead>
<transformLead lead="98" x="510" y="156.8" location="LL">
<coefficient lead="I" value="0.70923"/>
<coefficient lead="II" value="-0.33301"/>
<coefficient lead="V1" value="0.02055"/>
<coefficient lead="V2" value="0.00454"/>
<coefficient lead="V3" value="0.01839"/>
<coefficient lead="V4" value="-0.0255"/>
<coefficient lead="V5" value="0.07191"/>
<coefficient lead="V6" value="-0.00061"/>
</transformLead>
<transformLead lead="99" x="510" y="188.6" location="LL">
<coefficient lead="I" value="0.71867"/>
<coefficient lead="II" value="-0.31549"/>
<coefficient lead="V1" value="0.01748"/>
<coefficient lead="V2" value="-0.00909"/>
<coefficient lead="V3" value="0.05379"/>
<coefficient lead="V4" value="-0.06447"/>
<coefficient lead="V5" value="0.16616"/>
<coefficient lead="V6" value="0.06411"/>
</transformLead>
<transformLead lead="100" x="510" y="220.5" location="LL">
<coefficient lead="I" value="0.61848"/>
<coefficient lead="II" value="-0.27951"/>
<coefficient lead="V1" value="0.018"/>
<coefficient lead="V2" value="-0.03099"/>
<coefficient lead="V3" value="0.09181"/>
<coefficient lead="V4" value="-0.10833"/>
<coefficient lead="V5" value="0.30341"/>
<coefficient lead="V6" value="0.18564"/>
</transformLead>
<transformLead lead="101" x="510" y="252.3" location="LL">
<coefficient lead="I" value="0.40136"/>
<coefficient lead="II" value="-0.21099"/>
<coefficient lead="V1" value="0.02162"/>
<coefficient lead="V2" value="-0.04652"/>
<coefficient lead="V3" value="0.10295"/>
<coefficient lead="V4" value="-0.13352"/>
<coefficient lead="V5" value="0.46155"/>
<coefficient lead="V6" value="0.33847"/>
</transformLead>
<transformLead lead="102" x="510" y="284.1" location="LL">
<coefficient lead="I" value="0.12519"/>
<coefficient lead="II" value="-0.08774"/>
<coefficient lead="V1" value="0.01925"/>
<coefficient lead="V2" value="-0.0318"/>
<coefficient lead="V3" value="0.06181"/>
<coefficient lead="V4" value="-0.1183"/>
<coefficient lead="V5" value="0.58146"/>
<coefficient lead="V6" value="0.4667"/>
</transformLead>
<transformLead lead="103" x="510" y="315.9" location="LL">
<coefficient lead="I" value="-0.10652"/>
<coefficient lead="II" value="0.10506"/>
<coefficient lead="V1" value="-0.00043"/>
<coefficient lead="V2" value="0.01546"/>
<coefficient lead="V3" value="-0.01561"/>
<coefficient lead="V4" value="-0.05011"/>
<coefficient lead="V5" value="0.54513"/>
<coefficient lead="V6" value="0.52373"/>
</transformLead>
<transformLead lead="104" x="510" y="347.7" location="LL">
<coefficient lead="I" value="-0.22925"/>
<coefficient lead="II" value="0.32175"/>
<coefficient lead="V1" value="-0.02799"/>
<coefficient lead="V2" value="0.05884"/>
<coefficient lead="V3" value="-0.07472"/>
<coefficient lead="V4" value="0.04121"/>
<coefficient lead="V5" value="0.338"/>
<coefficient lead="V6" value="0.49252"/>
</transformLead>
<transformLead lead="105" x="510" y="379.5" location="LL">
<coefficient lead="I" value="-0.27702"/>
<coefficient lead="II" value="0.48517"/>
<coefficient lead="V1" value="-0.03732"/>
<coefficient lead="V2" value="0.06656"/>
<coefficient lead="V3" value="-0.0835"/>
<coefficient lead="V4" value="0.08596"/>
<coefficient lead="V5" value="0.13632"/>
<coefficient lead="V6" value="0.39263"/>
</transformLead>
<transformLead lead="106" x="510" y="411.4" location="LL">
<coefficient lead="I" value="-0.30048"/>
<coefficient lead="II" value="0.57446"/>
<coefficient lead="V1" value="-0.0256"/>
<coefficient lead="V2" value="0.04848"/>
<coefficient lead="V3" value="-0.06192"/>
<coefficient lead="V4" value="0.07916"/>
<coefficient lead="V5" value="0.0274"/>
<coefficient lead="V6" value="0.28263"/>
</transformLead>
<transformLead lead="107" x="510" y="443.2" location="LL">
<coefficient lead="I" value="-0.31707"/>
<coefficient lead="II" value="0.61344"/>
<coefficient lead="V1" value="-0.0049"/>
<coefficient lead="V2" value="0.02386"/>
<coefficient lead="V3" value="-0.03566"/>
<coefficient lead="V4" value="0.05366"/>
<coefficient lead="V5" value="-0.01567"/>
<coefficient lead="V6" value="0.19686"/>
</transformLead>
<transformLead lead="108" x="510" y="475" location="LL">
<coefficient lead="I" value="-0.32926"/>
<coefficient lead="II" value="0.62804"/>
<coefficient lead="V1" value="0.01346"/>
<coefficient lead="V2" value="0.00365"/>
<coefficient lead="V3" value="-0.01547"/>
<coefficient lead="V4" value="0.03008"/>
<coefficient lead="V5" value="-0.03004"/>
<coefficient lead="V6" value="0.13879"/>
</transformLead>
<transformLead lead="109" x="570" y="125" location="LL">
<coefficient lead="I" value="0.58517"/>
<coefficient lead="II" value="-0.33919"/>
<coefficient lead="V1" value="0.01571"/>
<coefficient lead="V2" value="-0.00593"/>
<coefficient lead="V3" value="-0.00679"/>
<coefficient lead="V4" value="0.01765"/>
<coefficient lead="V5" value="-0.05044"/>
<coefficient lead="V6" value="0.05719"/>
</transformLead>
<transformLead lead="110" x="570" y="156.8" location="LL">
<coefficient lead="I" value="0.6271"/>
<coefficient lead="II" value="-0.33157"/>
<coefficient lead="V1" value="0.01124"/>
<coefficient lead="V2" value="-0.01607"/>
<coefficient lead="V3" value="0.00039"/>
<coefficient lead="V4" value="0.01577"/>
<coefficient lead="V5" value="-0.07351"/>
<coefficient lead="V6" value="0.14884"/>
</transformLead>
<transformLead lead="111" x="570" y="188.6" location="LL">
<coefficient lead="I" value="0.60981"/>
<coefficient lead="II" value="-0.31343"/>
<coefficient lead="V1" value="0.0035"/>
<coefficient lead="V2" value="-0.02669"/>
<coefficient lead="V3" value="0.00814"/>
<coefficient lead="V4" value="0.0185"/>
<coefficient lead="V5" value="-0.12016"/>
<coefficient lead="V6" value="0.3296"/>
</transformLead>
<transformLead lead="112" x="570" y="220.5" location="LL">
<coefficient lead="I" value="0.51177"/>
<coefficient lead="II" value="-0.27244"/>
<coefficient lead="V1" value="-0.00269"/>
<coefficient lead="V2" value="-0.03333"/>
<coefficient lead="V3" value="0.01131"/>
<coefficient lead="V4" value="0.03099"/>
<coefficient lead="V5" value="-0.19818"/>
<coefficient lead="V6" value="0.60534"/>
</transformLead>
<transformLead lead="113" x="570" y="252.3" location="LL">
<coefficient lead="I" value="0.33192"/>
<coefficient lead="II" value="-0.19589"/>
<coefficient lead="V1" value="-0.00958"/>
<coefficient lead="V2" value="-0.02762"/>
<coefficient lead="V3" value="0.00406"/>
<coefficient lead="V4" value="0.0536"/>
<coefficient lead="V5" value="-0.29571"/>
<coefficient lead="V6" value="0.92423"/>
</transformLead>
<transformLead lead="114" x="570" y="284.1" location="LL">
<coefficient lead="I" value="0.11256"/>
<coefficient lead="II" value="-0.07184"/>
<coefficient lead="V1" value="-0.02253"/>
<coefficient lead="V2" value="-0.00467"/>
<coefficient lead="V3" value="-0.01685"/>
<coefficient lead="V4" value="0.08064"/>
<coefficient lead="V5" value="-0.37744"/>
<coefficient lead="V6" value="1.17046"/>
</transformLead>
<transformLead lead="115" x="570" y="315.9" location="LL">
<coefficient lead="I" value="-0.07762"/>
<coefficient lead="II" value="0.10038"/>
<coefficient lead="V1" value="-0.04097"/>
<coefficient lead="V2" value="0.0252"/>
<coefficient lead="V3" value="-0.04344"/>
<coefficient lead="V4" value="0.09701"/>
<coefficient lead="V5" value="-0.38469"/>
<coefficient lead="V6" value="1.19777"/>
</transformLead>
<transformLead lead="116" x="570" y="347.7" location="LL">
<coefficient lead="I" value="-0.19789"/>
<coefficient lead="II" value="0.28388"/>
<coefficient lead="V1" value="-0.05441"/>
<coefficient lead="V2" value="0.04368"/>
<coefficient lead="V3" value="-0.06104"/>
<coefficient lead="V4" value="0.09779"/>
<coefficient lead="V5" value="-0.31598"/>
<coefficient lead="V6" value="0.99425"/>
</transformLead>
<transformLead lead="117" x="570" y="379.5" location="LL">
<coefficient lead="I" value="-0.26382"/>
<coefficient lead="II" value="0.4279"/>
<coefficient lead="V1" value="-0.05164"/>
<coefficient lead="V2" value="0.04251"/>
<coefficient lead="V3" value="-0.05999"/>
<coefficient lead="V4" value="0.08696"/>
<coefficient lead="V5" value="-0.22951"/>
<coefficient lead="V6" value="0.71205"/>
</transformLead>
<transformLead lead="118" x="570" y="411.4" location="LL">
<coefficient lead="I" value="-0.30253"/>
<coefficient lead="II" value="0.5155"/>
<coefficient lead="V1" value="-0.03293"/>
<coefficient lead="V2" value="0.02747"/>
<coefficient lead="V3" value="-0.04478"/>
<coefficient lead="V4" value="0.06838"/>
<coefficient lead="V5" value="-0.16114"/>
<coefficient lead="V6" value="0.47595"/>
</transformLead>
<transformLead lead="119" x="570" y="443.2" location="LL">
<coefficient lead="I" value="-0.32719"/>
<coefficient lead="II" value="0.55948"/>
<coefficient lead="V1" value="-0.00766"/>
<coefficient lead="V2" value="0.00857"/>
<coefficient lead="V3" value="-0.02635"/>
<coefficient lead="V4" value="0.04893"/>
<coefficient lead="V5" value="-0.11725"/>
<coefficient lead="V6" value="0.31874"/>
</transformLead>
<transformLead lead="120" x="570" y="475" location="LL">
<coefficient lead="I" value="-0.34279"/>
<coefficient lead="II" value="0.57859"/>
<coefficient lead="V1" value="0.01504"/>
<coefficient lead="V2" value="-0.00769"/>
<coefficient lead="V3" value="-0.01152"/>
<coefficient lead="V4" value="0.0334"/>
<coefficient lead="V5" value="-0.09076"/>
<coefficient lead="V6" value="0.22374"/>
</transformLead>
<transformLead lead="121" x="630" y="125" location="P">
<coefficient lead="I" value="0.44751"/>
<coefficient lead="II" value="-0.34865"/>
<coefficient lead="V1" value="-0.0176"/>
<coefficient lead="V2" value="0.00519"/>
<coefficient lead="V3" value="-0.015"/>
<coefficient lead="V4" value="0.02922"/>
<coefficient lead="V5" value="-0.09423"/>
<coefficient lead="V6" value="0.13268"/>
</transformLead>
<transformLead lead="122" x="630" y="156.8" location="P">
<coefficient lead="I" value="0.46378"/>
<coefficient lead="II" value="-0.33694"/>
<coefficient lead="V1" value="-0.03226"/>
<coefficient lead="V2" value="-0.00307"/>
<coefficient lead="V3" value="-0.01641"/>
<coefficient lead="V4" value="0.03825"/>
<coefficient lead="V5" value="-0.15167"/>
<coefficient lead="V6" value="0.24387"/>
</transformLead>
<transformLead lead="123" x="630" y="188.6" location="P">
<coefficient lead="I" value="0.43685"/>
<coefficient lead="II" value="-0.31146"/>
<coefficient lead="V1" value="-0.05035"/>
<coefficient lead="V2" value="-0.01164"/>
<coefficient lead="V3" value="-0.02052"/>
<coefficient lead="V4" value="0.05492"/>
<coefficient lead="V5" value="-0.24051"/>
<coefficient lead="V6" value="0.42039"/>
</transformLead>
<transformLead lead="124" x="630" y="220.5" location="P">
<coefficient lead="I" value="0.35926"/>
<coefficient lead="II" value="-0.26108"/>
<coefficient lead="V1" value="-0.06701"/>
<coefficient lead="V2" value="-0.01631"/>
<coefficient lead="V3" value="-0.02854"/>
<coefficient lead="V4" value="0.0804"/>
<coefficient lead="V5" value="-0.36081"/>
<coefficient lead="V6" value="0.65909"/>
</transformLead>
<transformLead lead="125" x="630" y="252.3" location="P">
<coefficient lead="I" value="0.22986"/>
<coefficient lead="II" value="-0.17342"/>
<coefficient lead="V1" value="-0.08125"/>
<coefficient lead="V2" value="-0.01246"/>
<coefficient lead="V3" value="-0.03967"/>
<coefficient lead="V4" value="0.10903"/>
<coefficient lead="V5" value="-0.49103"/>
<coefficient lead="V6" value="0.91811"/>
</transformLead>
<transformLead lead="126" x="630" y="284.1" location="P">
<coefficient lead="I" value="0.07078"/>
<coefficient lead="II" value="-0.04228"/>
<coefficient lead="V1" value="-0.09295"/>
<coefficient lead="V2" value="0.00069"/>
<coefficient lead="V3" value="-0.05147"/>
<coefficient lead="V4" value="0.12837"/>
<coefficient lead="V5" value="-0.5777"/>
<coefficient lead="V6" value="1.09794"/>
</transformLead>
<transformLead lead="127" x="630" y="315.9" location="P">
<coefficient lead="I" value="-0.07874"/>
<coefficient lead="II" value="0.12237"/>
<coefficient lead="V1" value="-0.0971"/>
<coefficient lead="V2" value="0.01487"/>
<coefficient lead="V3" value="-0.05927"/>
<coefficient lead="V4" value="0.12654"/>
<coefficient lead="V5" value="-0.56596"/>
<coefficient lead="V6" value="1.09949"/>
</transformLead>
<transformLead lead="128" x="630" y="347.7" location="P">
<coefficient lead="I" value="-0.19021"/>
<coefficient lead="II" value="0.28487"/>
<coefficient lead="V1" value="-0.08813"/>
<coefficient lead="V2" value="0.02038"/>
<coefficient lead="V3" value="-0.05768"/>
<coefficient lead="V4" value="0.10554"/>
<coefficient lead="V5" value="-0.4619"/>
<coefficient lead="V6" value="0.92603"/>
</transformLead>
<transformLead lead="129" x="630" y="379.5" location="P">
<coefficient lead="I" value="-0.26291"/>
<coefficient lead="II" value="0.40878"/>
<coefficient lead="V1" value="-0.06624"/>
<coefficient lead="V2" value="0.01536"/>
<coefficient lead="V3" value="-0.04706"/>
<coefficient lead="V4" value="0.079"/>
<coefficient lead="V5" value="-0.33065"/>
<coefficient lead="V6" value="0.68795"/>
</transformLead>
<transformLead lead="130" x="630" y="411.4" location="P">
<coefficient lead="I" value="-0.30893"/>
<coefficient lead="II" value="0.48632"/>
<coefficient lead="V1" value="-0.037"/>
<coefficient lead="V2" value="0.00421"/>
<coefficient lead="V3" value="-0.03237"/>
<coefficient lead="V4" value="0.05745"/>
<coefficient lead="V5" value="-0.22506"/>
<coefficient lead="V6" value="0.48094"/>
</transformLead>
<transformLead lead="131" x="630" y="443.2" location="P">
<coefficient lead="I" value="-0.33703"/>
<coefficient lead="II" value="0.52773"/>
<coefficient lead="V1" value="-0.00749"/>
<coefficient lead="V2" value="-0.00854"/>
<coefficient lead="V3" value="-0.01835"/>
<coefficient lead="V4" value="0.04295"/>
<coefficient lead="V5" value="-0.15844"/>
<coefficient lead="V6" value="0.33718"/>
</transformLead>
<transformLead lead="132" x="630" y="475" location="P">
<coefficient lead="I" value="-0.35353"/>
<coefficient lead="II" value="0.54807"/>
<coefficient lead="V1" value="0.01721"/>
<coefficient lead="V2" value="-0.0202"/>
<coefficient lead="V3" value="-0.00725"/>
<coefficient lead="V4" value="0.03327"/>
<coefficient lead="V5" value="-0.11993"/>
<coefficient lead="V6" value="0.24776"/>
</transformLead>
<transformLead lead="133" x="690" y="125" location="P">
<coefficient lead="I" value="0.2791"/>
<coefficient lead="II" value="-0.36663"/>
<coefficient lead="V1" value="-0.04293"/>
<coefficient lead="V2" value="0.01364"/>
<coefficient lead="V3" value="-0.02256"/>
<coefficient lead="V4" value="0.03123"/>
<coefficient lead="V5" value="-0.11399"/>
<coefficient lead="V6" value="0.16498"/>
</transformLead>
<transformLead lead="134" x="690" y="156.8" location="P">
<coefficient lead="I" value="0.27431"/>
<coefficient lead="II" value="-0.35089"/>
<coefficient lead="V1" value="-0.06644"/>
<coefficient lead="V2" value="0.00474"/>
<coefficient lead="V3" value="-0.02857"/>
<coefficient lead="V4" value="0.04263"/>
<coefficient lead="V5" value="-0.17749"/>
<coefficient lead="V6" value="0.25973"/>
</transformLead>
<transformLead lead="135" x="690" y="188.6" location="P">
<coefficient lead="I" value="0.23894"/>
<coefficient lead="II" value="-0.32028"/>
<coefficient lead="V1" value="-0.09302"/>
<coefficient lead="V2" value="-0.00565"/>
<coefficient lead="V3" value="-0.03592"/>
<coefficient lead="V4" value="0.05764"/>
<coefficient lead="V5" value="-0.26176"/>
<coefficient lead="V6" value="0.39243"/>
</transformLead>
<transformLead lead="136" x="690" y="220.5" location="P">
<coefficient lead="I" value="0.17104"/>
<coefficient lead="II" value="-0.2637"/>
<coefficient lead="V1" value="-0.11739"/>
<coefficient lead="V2" value="-0.01468"/>
<coefficient lead="V3" value="-0.04342"/>
<coefficient lead="V4" value="0.07381"/>
<coefficient lead="V5" value="-0.36105"/>
<coefficient lead="V6" value="0.55821"/>
</transformLead>
<transformLead lead="137" x="690" y="252.3" location="P">
<coefficient lead="I" value="0.06926"/>
<coefficient lead="II" value="-0.16718"/>
<coefficient lead="V1" value="-0.13642"/>
<coefficient lead="V2" value="-0.01873"/>
<coefficient lead="V3" value="-0.04937"/>
<coefficient lead="V4" value="0.08656"/>
<coefficient lead="V5" value="-0.45927"/>
<coefficient lead="V6" value="0.73202"/>
</transformLead>
<transformLead lead="138" x="690" y="284.1" location="P">
<coefficient lead="I" value="-0.05167"/>
<coefficient lead="II" value="-0.02613"/>
<coefficient lead="V1" value="-0.14507"/>
<coefficient lead="V2" value="-0.01518"/>
<coefficient lead="V3" value="-0.05297"/>
<coefficient lead="V4" value="0.08964"/>
<coefficient lead="V5" value="-0.51591"/>
<coefficient lead="V6" value="0.84519"/>
</transformLead>
<transformLead lead="139" x="690" y="315.9" location="P">
<coefficient lead="I" value="-0.16651"/>
<coefficient lead="II" value="0.14148"/>
<coefficient lead="V1" value="-0.13634"/>
<coefficient lead="V2" value="-0.00902"/>
<coefficient lead="V3" value="-0.05161"/>
<coefficient lead="V4" value="0.08019"/>
<coefficient lead="V5" value="-0.49635"/>
<coefficient lead="V6" value="0.836"/>
</transformLead>
<transformLead lead="140" x="690" y="347.7" location="P">
<coefficient lead="I" value="-0.2532"/>
<coefficient lead="II" value="0.29661"/>
<coefficient lead="V1" value="-0.10877"/>
<coefficient lead="V2" value="-0.00756"/>
<coefficient lead="V3" value="-0.04319"/>
<coefficient lead="V4" value="0.0627"/>
<coefficient lead="V5" value="-0.40985"/>
<coefficient lead="V6" value="0.71247"/>
</transformLead>
<transformLead lead="141" x="690" y="379.5" location="P">
<coefficient lead="I" value="-0.3079"/>
<coefficient lead="II" value="0.40819"/>
<coefficient lead="V1" value="-0.07044"/>
<coefficient lead="V2" value="-0.01239"/>
<coefficient lead="V3" value="-0.03021"/>
<coefficient lead="V4" value="0.0452"/>
<coefficient lead="V5" value="-0.30278"/>
<coefficient lead="V6" value="0.54585"/>
</transformLead>
<transformLead lead="142" x="690" y="411.4" location="P">
<coefficient lead="I" value="-0.34006"/>
<coefficient lead="II" value="0.47535"/>
<coefficient lead="V1" value="-0.03195"/>
<coefficient lead="V2" value="-0.02031"/>
<coefficient lead="V3" value="-0.01736"/>
<coefficient lead="V4" value="0.03324"/>
<coefficient lead="V5" value="-0.21405"/>
<coefficient lead="V6" value="0.39906"/>
</transformLead>
<transformLead lead="143" x="690" y="443.2" location="P">
<coefficient lead="I" value="-0.35873"/>
<coefficient lead="II" value="0.51151"/>
<coefficient lead="V1" value="0.00018"/>
<coefficient lead="V2" value="-0.0286"/>
<coefficient lead="V3" value="-0.00694"/>
<coefficient lead="V4" value="0.02661"/>
<coefficient lead="V5" value="-0.15522"/>
<coefficient lead="V6" value="0.29452"/>
</transformLead>
<transformLead lead="144" x="690" y="475" location="P">
<coefficient lead="I" value="-0.37005"/>
<coefficient lead="II" value="0.53098"/>
<coefficient lead="V1" value="0.02404"/>
<coefficient lead="V2" value="-0.03605"/>
<coefficient lead="V3" value="0.00106"/>
<coefficient lead="V4" value="0.02247"/>
<coefficient lead="V5" value="-0.11957"/>
<coefficient lead="V6" value="0.22742"/>
</transformLead>
<transformLead lead="145" x="750" y="125" location="P">
<coefficient lead="I" value="0.09653"/>
<coefficient lead="II" value="-0.37237"/>
<coefficient lead="V1" value="-0.03812"/>
<coefficient lead="V2" value="0.00756"/>
<coefficient lead="V3" value="-0.022"/>
<coefficient lead="V4" value="0.02582"/>
<coefficient lead="V5" value="-0.10788"/>
<coefficient lead="V6" value="0.14138"/>
</transformLead>
<transformLead lead="146" x="750" y="156.8" location="P">
<coefficient lead="I" value="0.06187"/>
<coefficient lead="II" value="-0.35616"/>
<coefficient lead="V1" value="-0.06327"/>
<coefficient lead="V2" value="-0.00411"/>
<coefficient lead="V3" value="-0.02779"/>
<coefficient lead="V4" value="0.03685"/>
<coefficient lead="V5" value="-0.16412"/>
<coefficient lead="V6" value="0.20883"/>
</transformLead>
<transformLead lead="147" x="750" y="188.6" location="P">
<coefficient lead="I" value="0.00659"/>
<coefficient lead="II" value="-0.32348"/>
<coefficient lead="V1" value="-0.09139"/>
<coefficient lead="V2" value="-0.01691"/>
<coefficient lead="V3" value="-0.03428"/>
<coefficient lead="V4" value="0.04855"/>
<coefficient lead="V5" value="-0.23049"/>
<coefficient lead="V6" value="0.29418"/>
</transformLead>
<transformLead lead="148" x="750" y="220.5" location="P">
<coefficient lead="I" value="-0.06805"/>
<coefficient lead="II" value="-0.26453"/>
<coefficient lead="V1" value="-0.11774"/>
<coefficient lead="V2" value="-0.02888"/>
<coefficient lead="V3" value="-0.03922"/>
<coefficient lead="V4" value="0.05646"/>
<coefficient lead="V5" value="-0.29927"/>
<coefficient lead="V6" value="0.39169"/>
</transformLead>
<transformLead lead="149" x="750" y="252.3" location="P">
<coefficient lead="I" value="-0.15893"/>
<coefficient lead="II" value="-0.16593"/>
<coefficient lead="V1" value="-0.13773"/>
<coefficient lead="V2" value="-0.03775"/>
<coefficient lead="V3" value="-0.04089"/>
<coefficient lead="V4" value="0.05701"/>
<coefficient lead="V5" value="-0.35947"/>
<coefficient lead="V6" value="0.48731"/>
</transformLead>
<transformLead lead="150" x="750" y="284.1" location="P">
<coefficient lead="I" value="-0.24953"/>
<coefficient lead="II" value="-0.02472"/>
<coefficient lead="V1" value="-0.14186"/>
<coefficient lead="V2" value="-0.04167"/>
<coefficient lead="V3" value="-0.03877"/>
<coefficient lead="V4" value="0.04923"/>
<coefficient lead="V5" value="-0.38971"/>
<coefficient lead="V6" value="0.54604"/>
</transformLead>
<transformLead lead="151" x="750" y="315.9" location="P">
<coefficient lead="I" value="-0.32208"/>
<coefficient lead="II" value="0.13836"/>
<coefficient lead="V1" value="-0.12417"/>
<coefficient lead="V2" value="-0.04176"/>
<coefficient lead="V3" value="-0.03278"/>
<coefficient lead="V4" value="0.03708"/>
<coefficient lead="V5" value="-0.37494"/>
<coefficient lead="V6" value="0.53994"/>
</transformLead>
<transformLead lead="152" x="750" y="347.7" location="P">
<coefficient lead="I" value="-0.36595"/>
<coefficient lead="II" value="0.28728"/>
<coefficient lead="V1" value="-0.08695"/>
<coefficient lead="V2" value="-0.04184"/>
<coefficient lead="V3" value="-0.02307"/>
<coefficient lead="V4" value="0.02494"/>
<coefficient lead="V5" value="-0.31968"/>
<coefficient lead="V6" value="0.47293"/>
</transformLead>
<transformLead lead="153" x="750" y="379.5" location="P">
<coefficient lead="I" value="-0.38508"/>
<coefficient lead="II" value="0.39354"/>
<coefficient lead="V1" value="-0.04337"/>
<coefficient lead="V2" value="-0.04371"/>
<coefficient lead="V3" value="-0.01166"/>
<coefficient lead="V4" value="0.01556"/>
<coefficient lead="V5" value="-0.24753"/>
<coefficient lead="V6" value="0.37881"/>
</transformLead>
<transformLead lead="154" x="750" y="411.4" location="P">
<coefficient lead="I" value="-0.39151"/>
<coefficient lead="II" value="0.45715"/>
<coefficient lead="V1" value="-0.00575"/>
<coefficient lead="V2" value="-0.04646"/>
<coefficient lead="V3" value="-0.00183"/>
<coefficient lead="V4" value="0.01104"/>
<coefficient lead="V5" value="-0.18379"/>
<coefficient lead="V6" value="0.29219"/>
</transformLead>
<transformLead lead="155" x="750" y="443.2" location="P">
<coefficient lead="I" value="-0.39399"/>
<coefficient lead="II" value="0.49192"/>
<coefficient lead="V1" value="0.02143"/>
<coefficient lead="V2" value="-0.04933"/>
<coefficient lead="V3" value="0.0056"/>
<coefficient lead="V4" value="0.00975"/>
<coefficient lead="V5" value="-0.13817"/>
<coefficient lead="V6" value="0.22802"/>
</transformLead>
<transformLead lead="156" x="750" y="475" location="P">
<coefficient lead="I" value="-0.39582"/>
<coefficient lead="II" value="0.512"/>
<coefficient lead="V1" value="0.03967"/>
<coefficient lead="V2" value="-0.0521"/>
<coefficient lead="V3" value="0.01151"/>
<coefficient lead="V4" value="0.00842"/>
<coefficient lead="V5" value="-0.10772"/>
<coefficient lead="V6" value="0.18486"/>
</transformLead>
<transformLead lead="157" x="810" y="125" location="P">
<coefficient lead="I" value="-0.07008"/>
<coefficient lead="II" value="-0.35367"/>
<coefficient lead="V1" value="-0.00696"/>
<coefficient lead="V2" value="-0.00581"/>
<coefficient lead="V3" value="-0.01249"/>
<coefficient lead="V4" value="0.01356"/>
<coefficient lead="V5" value="-0.07718"/>
<coefficient lead="V6" value="0.09513"/>
</transformLead>
<transformLead lead="158" x="810" y="156.8" location="P">
<coefficient lead="I" value="-0.12668"/>
<coefficient lead="II" value="-0.3329"/>
<coefficient lead="V1" value="-0.02177"/>
<coefficient lead="V2" value="-0.02121"/>
<coefficient lead="V3" value="-0.01226"/>
<coefficient lead="V4" value="0.01803"/>
<coefficient lead="V5" value="-0.11054"/>
<coefficient lead="V6" value="0.13106"/>
</transformLead>
<transformLead lead="159" x="810" y="188.6" location="P">
<coefficient lead="I" value="-0.19031"/>
<coefficient lead="II" value="-0.29464"/>
<coefficient lead="V1" value="-0.03691"/>
<coefficient lead="V2" value="-0.0378"/>
<coefficient lead="V3" value="-0.01218"/>
<coefficient lead="V4" value="0.02042"/>
<coefficient lead="V5" value="-0.14508"/>
<coefficient lead="V6" value="0.16992"/>
</transformLead>
<transformLead lead="160" x="810" y="220.5" location="P">
<coefficient lead="I" value="-0.2595"/>
<coefficient lead="II" value="-0.2326"/>
<coefficient lead="V1" value="-0.04916"/>
<coefficient lead="V2" value="-0.05323"/>
<coefficient lead="V3" value="-0.01116"/>
<coefficient lead="V4" value="0.01765"/>
<coefficient lead="V5" value="-0.17505"/>
<coefficient lead="V6" value="0.20773"/>
</transformLead>
<transformLead lead="161" x="810" y="252.3" location="P">
<coefficient lead="I" value="-0.33187"/>
<coefficient lead="II" value="-0.13952"/>
<coefficient lead="V1" value="-0.05545"/>
<coefficient lead="V2" value="-0.06624"/>
<coefficient lead="V3" value="-0.00849"/>
<coefficient lead="V4" value="0.00918"/>
<coefficient lead="V5" value="-0.19749"/>
<coefficient lead="V6" value="0.24128"/>
</transformLead>
<transformLead lead="162" x="810" y="284.1" location="P">
<coefficient lead="I" value="-0.39371"/>
<coefficient lead="II" value="-0.01615"/>
<coefficient lead="V1" value="-0.05051"/>
<coefficient lead="V2" value="-0.07603"/>
<coefficient lead="V3" value="-0.00383"/>
<coefficient lead="V4" value="-0.00192"/>
<coefficient lead="V5" value="-0.20847"/>
<coefficient lead="V6" value="0.26161"/>
</transformLead>
<transformLead lead="163" x="810" y="315.9" location="P">
<coefficient lead="I" value="-0.43409"/>
<coefficient lead="II" value="0.12262"/>
<coefficient lead="V1" value="-0.03376"/>
<coefficient lead="V2" value="-0.0808"/>
<coefficient lead="V3" value="0.00205"/>
<coefficient lead="V4" value="-0.0108"/>
<coefficient lead="V5" value="-0.20478"/>
<coefficient lead="V6" value="0.26172"/>
</transformLead>
<transformLead lead="164" x="810" y="347.7" location="P">
<coefficient lead="I" value="-0.44955"/>
<coefficient lead="II" value="0.25247"/>
<coefficient lead="V1" value="-0.00843"/>
<coefficient lead="V2" value="-0.08028"/>
<coefficient lead="V3" value="0.00772"/>
<coefficient lead="V4" value="-0.01466"/>
<coefficient lead="V5" value="-0.18697"/>
<coefficient lead="V6" value="0.24283"/>
</transformLead>
<transformLead lead="165" x="810" y="379.5" location="P">
<coefficient lead="I" value="-0.44596"/>
<coefficient lead="II" value="0.35311"/>
<coefficient lead="V1" value="0.01895"/>
<coefficient lead="V2" value="-0.07645"/>
<coefficient lead="V3" value="0.01226"/>
<coefficient lead="V4" value="-0.01395"/>
<coefficient lead="V5" value="-0.16026"/>
<coefficient lead="V6" value="0.2131"/>
</transformLead>
<transformLead lead="166" x="810" y="411.4" location="P">
<coefficient lead="I" value="-0.43502"/>
<coefficient lead="II" value="0.42063"/>
<coefficient lead="V1" value="0.04125"/>
<coefficient lead="V2" value="-0.07162"/>
<coefficient lead="V3" value="0.01541"/>
<coefficient lead="V4" value="-0.01048"/>
<coefficient lead="V5" value="-0.13242"/>
<coefficient lead="V6" value="0.18229"/>
</transformLead>
<transformLead lead="167" x="810" y="443.2" location="P">
<coefficient lead="I" value="-0.42512"/>
<coefficient lead="II" value="0.46245"/>
<coefficient lead="V1" value="0.05577"/>
<coefficient lead="V2" value="-0.06728"/>
<coefficient lead="V3" value="0.01755"/>
<coefficient lead="V4" value="-0.00637"/>
<coefficient lead="V5" value="-0.10885"/>
<coefficient lead="V6" value="0.15659"/>
</transformLead>
<transformLead lead="168" x="810" y="475" location="P">
<coefficient lead="I" value="-0.41836"/>
<coefficient lead="II" value="0.48801"/>
<coefficient lead="V1" value="0.06439"/>
<coefficient lead="V2" value="-0.06433"/>
<coefficient lead="V3" value="0.0195"/>
<coefficient lead="V4" value="-0.00351"/>
<coefficient lead="V5" value="-0.09087"/>
<coefficient lead="V6" value="0.13764"/>
</transformLead>
<transformLead lead="169" x="870" y="125" location="P">
<coefficient lead="I" value="-0.19061"/>
<coefficient lead="II" value="-0.32845"/>
<coefficient lead="V1" value="0.017"/>
<coefficient lead="V2" value="-0.0123"/>
<coefficient lead="V3" value="-0.00246"/>
<coefficient lead="V4" value="0.00071"/>
<coefficient lead="V5" value="-0.0391"/>
<coefficient lead="V6" value="0.05671"/>
</transformLead>
<transformLead lead="170" x="870" y="156.8" location="P">
<coefficient lead="I" value="-0.2454"/>
<coefficient lead="II" value="-0.30068"/>
<coefficient lead="V1" value="0.01619"/>
<coefficient lead="V2" value="-0.0295"/>
<coefficient lead="V3" value="0.00248"/>
<coefficient lead="V4" value="-0.00008"/>
<coefficient lead="V5" value="-0.05675"/>
<coefficient lead="V6" value="0.07288"/>
</transformLead>
<transformLead lead="171" x="870" y="188.6" location="P">
<coefficient lead="I" value="-0.29745"/>
<coefficient lead="II" value="-0.25612"/>
<coefficient lead="V1" value="0.01904"/>
<coefficient lead="V2" value="-0.04874"/>
<coefficient lead="V3" value="0.00717"/>
<coefficient lead="V4" value="-0.00211"/>
<coefficient lead="V5" value="-0.07623"/>
<coefficient lead="V6" value="0.08938"/>
</transformLead>
<transformLead lead="172" x="870" y="220.5" location="P">
<coefficient lead="I" value="-0.34714"/>
<coefficient lead="II" value="-0.19157"/>
<coefficient lead="V1" value="0.02608"/>
<coefficient lead="V2" value="-0.06727"/>
<coefficient lead="V3" value="0.01185"/>
<coefficient lead="V4" value="-0.00675"/>
<coefficient lead="V5" value="-0.09339"/>
<coefficient lead="V6" value="0.10382"/>
</transformLead>
<transformLead lead="173" x="870" y="252.3" location="P">
<coefficient lead="I" value="-0.39452"/>
<coefficient lead="II" value="-0.1052"/>
<coefficient lead="V1" value="0.03634"/>
<coefficient lead="V2" value="-0.08319"/>
<coefficient lead="V3" value="0.01674"/>
<coefficient lead="V4" value="-0.01376"/>
<coefficient lead="V5" value="-0.10634"/>
<coefficient lead="V6" value="0.11511"/>
</transformLead>
<transformLead lead="174" x="870" y="284.1" location="P">
<coefficient lead="I" value="-0.43423"/>
<coefficient lead="II" value="-0.00148"/>
<coefficient lead="V1" value="0.04832"/>
<coefficient lead="V2" value="-0.09489"/>
<coefficient lead="V3" value="0.02191"/>
<coefficient lead="V4" value="-0.02187"/>
<coefficient lead="V5" value="-0.11338"/>
<coefficient lead="V6" value="0.12192"/>
</transformLead>
<transformLead lead="175" x="870" y="315.9" location="P">
<coefficient lead="I" value="-0.46139"/>
<coefficient lead="II" value="0.11153"/>
<coefficient lead="V1" value="0.06004"/>
<coefficient lead="V2" value="-0.10061"/>
<coefficient lead="V3" value="0.0266"/>
<coefficient lead="V4" value="-0.02825"/>
<coefficient lead="V5" value="-0.11462"/>
<coefficient lead="V6" value="0.12463"/>
</transformLead>
<transformLead lead="176" x="870" y="347.7" location="P">
<coefficient lead="I" value="-0.47272"/>
<coefficient lead="II" value="0.2206"/>
<coefficient lead="V1" value="0.0704"/>
<coefficient lead="V2" value="-0.0996"/>
<coefficient lead="V3" value="0.02933"/>
<coefficient lead="V4" value="-0.03005"/>
<coefficient lead="V5" value="-0.11103"/>
<coefficient lead="V6" value="0.12379"/>
</transformLead>
<transformLead lead="177" x="870" y="379.5" location="P">
<coefficient lead="I" value="-0.46967"/>
<coefficient lead="II" value="0.31246"/>
<coefficient lead="V1" value="0.07884"/>
<coefficient lead="V2" value="-0.09352"/>
<coefficient lead="V3" value="0.02939"/>
<coefficient lead="V4" value="-0.02655"/>
<coefficient lead="V5" value="-0.10465"/>
<coefficient lead="V6" value="0.121"/>
</transformLead>
<transformLead lead="178" x="870" y="411.4" location="P">
<coefficient lead="I" value="-0.45858"/>
<coefficient lead="II" value="0.3826"/>
<coefficient lead="V1" value="0.08443"/>
<coefficient lead="V2" value="-0.08537"/>
<coefficient lead="V3" value="0.0276"/>
<coefficient lead="V4" value="-0.01997"/>
<coefficient lead="V5" value="-0.09678"/>
<coefficient lead="V6" value="0.11694"/>
</transformLead>
<transformLead lead="179" x="870" y="443.2" location="P">
<coefficient lead="I" value="-0.44655"/>
<coefficient lead="II" value="0.43267"/>
<coefficient lead="V1" value="0.08672"/>
<coefficient lead="V2" value="-0.07741"/>
<coefficient lead="V3" value="0.02541"/>
<coefficient lead="V4" value="-0.01326"/>
<coefficient lead="V5" value="-0.0885"/>
<coefficient lead="V6" value="0.11284"/>
</transformLead>
<transformLead lead="180" x="870" y="475" location="P">
<coefficient lead="I" value="-0.43673"/>
<coefficient lead="II" value="0.46624"/>
<coefficient lead="V1" value="0.08674"/>
<coefficient lead="V2" value="-0.07101"/>
<coefficient lead="V3" value="0.02399"/>
<coefficient lead="V4" value="-0.00815"/>
<coefficient lead="V5" value="-0.08078"/>
<coefficient lead="V6" value="0.10964"/>
</transformLead>
<transformLead lead="181" x="930" y="125" location="P">
<coefficient lead="I" value="-0.26646"/>
<coefficient lead="II" value="-0.32523"/>
<coefficient lead="V1" value="0.01895"/>
<coefficient lead="V2" value="-0.00863"/>
<coefficient lead="V3" value="0.00141"/>
<coefficient lead="V4" value="-0.00345"/>
<coefficient lead="V5" value="-0.01517"/>
<coefficient lead="V6" value="0.0385"/>
</transformLead>
<transformLead lead="182" x="930" y="156.8" location="P">
<coefficient lead="I" value="-0.31318"/>
<coefficient lead="II" value="-0.29493"/>
<coefficient lead="V1" value="0.02881"/>
<coefficient lead="V2" value="-0.02637"/>
<coefficient lead="V3" value="0.00894"/>
<coefficient lead="V4" value="-0.00727"/>
<coefficient lead="V5" value="-0.02487"/>
<coefficient lead="V6" value="0.04442"/>
</transformLead>
<transformLead lead="183" x="930" y="188.6" location="P">
<coefficient lead="I" value="-0.35361"/>
<coefficient lead="II" value="-0.24537"/>
<coefficient lead="V1" value="0.04618"/>
<coefficient lead="V2" value="-0.04793"/>
<coefficient lead="V3" value="0.01654"/>
<coefficient lead="V4" value="-0.01144"/>
<coefficient lead="V5" value="-0.03925"/>
<coefficient lead="V6" value="0.05097"/>
</transformLead>
<transformLead lead="184" x="930" y="220.5" location="P">
<coefficient lead="I" value="-0.38881"/>
<coefficient lead="II" value="-0.17617"/>
<coefficient lead="V1" value="0.06772"/>
<coefficient lead="V2" value="-0.06927"/>
<coefficient lead="V3" value="0.02342"/>
<coefficient lead="V4" value="-0.01615"/>
<coefficient lead="V5" value="-0.05396"/>
<coefficient lead="V6" value="0.05592"/>
</transformLead>
<transformLead lead="185" x="930" y="252.3" location="P">
<coefficient lead="I" value="-0.42008"/>
<coefficient lead="II" value="-0.09028"/>
<coefficient lead="V1" value="0.08971"/>
<coefficient lead="V2" value="-0.08771"/>
<coefficient lead="V3" value="0.02934"/>
<coefficient lead="V4" value="-0.02086"/>
<coefficient lead="V5" value="-0.06645"/>
<coefficient lead="V6" value="0.05945"/>
</transformLead>
<transformLead lead="186" x="930" y="284.1" location="P">
<coefficient lead="I" value="-0.4468"/>
<coefficient lead="II" value="0.00607"/>
<coefficient lead="V1" value="0.10789"/>
<coefficient lead="V2" value="-0.1013"/>
<coefficient lead="V3" value="0.03433"/>
<coefficient lead="V4" value="-0.0253"/>
<coefficient lead="V5" value="-0.07496"/>
<coefficient lead="V6" value="0.06294"/>
</transformLead>
<transformLead lead="187" x="930" y="315.9" location="P">
<coefficient lead="I" value="-0.4672"/>
<coefficient lead="II" value="0.10755"/>
<coefficient lead="V1" value="0.11986"/>
<coefficient lead="V2" value="-0.10883"/>
<coefficient lead="V3" value="0.0382"/>
<coefficient lead="V4" value="-0.02882"/>
<coefficient lead="V5" value="-0.07876"/>
<coefficient lead="V6" value="0.0669"/>
</transformLead>
<transformLead lead="188" x="930" y="347.7" location="P">
<coefficient lead="I" value="-0.47789"/>
<coefficient lead="II" value="0.20582"/>
<coefficient lead="V1" value="0.12499"/>
<coefficient lead="V2" value="-0.10978"/>
<coefficient lead="V3" value="0.04014"/>
<coefficient lead="V4" value="-0.02984"/>
<coefficient lead="V5" value="-0.07896"/>
<coefficient lead="V6" value="0.07172"/>
</transformLead>
<transformLead lead="189" x="930" y="379.5" location="P">
<coefficient lead="I" value="-0.4779"/>
<coefficient lead="II" value="0.29126"/>
<coefficient lead="V1" value="0.12429"/>
<coefficient lead="V2" value="-0.10517"/>
<coefficient lead="V3" value="0.03966"/>
<coefficient lead="V4" value="-0.02723"/>
<coefficient lead="V5" value="-0.07767"/>
<coefficient lead="V6" value="0.07737"/>
</transformLead>
<transformLead lead="190" x="930" y="411.4" location="P">
<coefficient lead="I" value="-0.47032"/>
<coefficient lead="II" value="0.36099"/>
<coefficient lead="V1" value="0.11962"/>
<coefficient lead="V2" value="-0.0971"/>
<coefficient lead="V3" value="0.03697"/>
<coefficient lead="V4" value="-0.02182"/>
<coefficient lead="V5" value="-0.0758"/>
<coefficient lead="V6" value="0.083"/>
</transformLead>
<transformLead lead="191" x="930" y="443.2" location="P">
<coefficient lead="I" value="-0.45956"/>
<coefficient lead="II" value="0.41502"/>
<coefficient lead="V1" value="0.11301"/>
<coefficient lead="V2" value="-0.08804"/>
<coefficient lead="V3" value="0.03339"/>
<coefficient lead="V4" value="-0.01575"/>
<coefficient lead="V5" value="-0.07324"/>
<coefficient lead="V6" value="0.08781"/>
</transformLead>
<transformLead lead="192" x="930" y="475" location="P">
<coefficient lead="I" value="-0.44911"/>
<coefficient lead="II" value="0.45401"/>
<coefficient lead="V1" value="0.10636"/>
<coefficient lead="V2" value="-0.07993"/>
<coefficient lead="V3" value="0.03031"/>
<coefficient lead="V4" value="-0.01053"/>
<coefficient lead="V5" value="-0.07083"/>
<coefficient lead="V6" value="0.09256"/>
</transformLead>
</transformLeads>
</coefficients>
