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
<coefficient lead="I" value="-0.41639"/>
<coefficient lead="II" value="-0.31747"/>
<coefficient lead="V1" value="0.03457"/>
<coefficient lead="V2" value="-0.02493"/>
<coefficient lead="V3" value="0.01969"/>
<coefficient lead="V4" value="-0.00012"/>
<coefficient lead="V5" value="-0.09289"/>
<coefficient lead="V6" value="0.14142"/>
</transformLead>
<transformLead lead="2" x="30" y="156.8" location="RL">
<coefficient lead="I" value="-0.48879"/>
<coefficient lead="II" value="-0.27724"/>
<coefficient lead="V1" value="0.05019"/>
<coefficient lead="V2" value="-0.04066"/>
<coefficient lead="V3" value="0.03611"/>
<coefficient lead="V4" value="-0.02008"/>
<coefficient lead="V5" value="-0.097"/>
<coefficient lead="V6" value="0.15515"/>
</transformLead>
<transformLead lead="3" x="30" y="188.6" location="RL">
<coefficient lead="I" value="-0.56588"/>
<coefficient lead="II" value="-0.21577"/>
<coefficient lead="V1" value="0.06986"/>
<coefficient lead="V2" value="-0.06068"/>
<coefficient lead="V3" value="0.05811"/>
<coefficient lead="V4" value="-0.04886"/>
<coefficient lead="V5" value="-0.09942"/>
<coefficient lead="V6" value="0.16899"/>
</transformLead>
<transformLead lead="4" x="30" y="220.5" location="RL">
<coefficient lead="I" value="-0.63046"/>
<coefficient lead="II" value="-0.13054"/>
<coefficient lead="V1" value="0.09321"/>
<coefficient lead="V2" value="-0.0826"/>
<coefficient lead="V3" value="0.08326"/>
<coefficient lead="V4" value="-0.08499"/>
<coefficient lead="V5" value="-0.09653"/>
<coefficient lead="V6" value="0.17589"/>
</transformLead>
<transformLead lead="5" x="30" y="252.3" location="RL">
<coefficient lead="I" value="-0.6686"/>
<coefficient lead="II" value="-0.02356"/>
<coefficient lead="V1" value="0.11689"/>
<coefficient lead="V2" value="-0.10254"/>
<coefficient lead="V3" value="0.10747"/>
<coefficient lead="V4" value="-0.12361"/>
<coefficient lead="V5" value="-0.08812"/>
<coefficient lead="V6" value="0.17225"/>
</transformLead>
<transformLead lead="6" x="30" y="284.1" location="RL">
<coefficient lead="I" value="-0.67558"/>
<coefficient lead="II" value="0.09463"/>
<coefficient lead="V1" value="0.13501"/>
<coefficient lead="V2" value="-0.11595"/>
<coefficient lead="V3" value="0.12554"/>
<coefficient lead="V4" value="-0.15673"/>
<coefficient lead="V5" value="-0.07675"/>
<coefficient lead="V6" value="0.15893"/>
</transformLead>
<transformLead lead="7" x="30" y="315.9" location="RL">
<coefficient lead="I" value="-0.65589"/>
<coefficient lead="II" value="0.21785"/>
<coefficient lead="V1" value="0.14454"/>
<coefficient lead="V2" value="-0.12074"/>
<coefficient lead="V3" value="0.13484"/>
<coefficient lead="V4" value="-0.179"/>
<coefficient lead="V5" value="-0.06467"/>
<coefficient lead="V6" value="0.13921"/>
</transformLead>
<transformLead lead="8" x="30" y="347.7" location="RL">
<coefficient lead="I" value="-0.61886"/>
<coefficient lead="II" value="0.33085"/>
<coefficient lead="V1" value="0.1438"/>
<coefficient lead="V2" value="-0.11641"/>
<coefficient lead="V3" value="0.13366"/>
<coefficient lead="V4" value="-0.18534"/>
<coefficient lead="V5" value="-0.05566"/>
<coefficient lead="V6" value="0.11989"/>
</transformLead>
<transformLead lead="9" x="30" y="379.5" location="RL">
<coefficient lead="I" value="-0.57605"/>
<coefficient lead="II" value="0.42179"/>
<coefficient lead="V1" value="0.13487"/>
<coefficient lead="V2" value="-0.1055"/>
<coefficient lead="V3" value="0.1238"/>
<coefficient lead="V4" value="-0.17606"/>
<coefficient lead="V5" value="-0.05188"/>
<coefficient lead="V6" value="0.10677"/>
</transformLead>
<transformLead lead="10" x="30" y="411.4" location="RL">
<coefficient lead="I" value="-0.5363"/>
<coefficient lead="II" value="0.48886"/>
<coefficient lead="V1" value="0.12172"/>
<coefficient lead="V2" value="-0.09177"/>
<coefficient lead="V3" value="0.10918"/>
<coefficient lead="V4" value="-0.15631"/>
<coefficient lead="V5" value="-0.0534"/>
<coefficient lead="V6" value="0.10185"/>
</transformLead>
<transformLead lead="11" x="30" y="443.2" location="RL">
<coefficient lead="I" value="-0.50303"/>
<coefficient lead="II" value="0.53503"/>
<coefficient lead="V1" value="0.10766"/>
<coefficient lead="V2" value="-0.07804"/>
<coefficient lead="V3" value="0.09326"/>
<coefficient lead="V4" value="-0.1319"/>
<coefficient lead="V5" value="-0.05859"/>
<coefficient lead="V6" value="0.10381"/>
</transformLead>
<transformLead lead="12" x="30" y="475" location="RL">
<coefficient lead="I" value="-0.47738"/>
<coefficient lead="II" value="0.5644"/>
<coefficient lead="V1" value="0.09532"/>
<coefficient lead="V2" value="-0.06636"/>
<coefficient lead="V3" value="0.0789"/>
<coefficient lead="V4" value="-0.10833"/>
<coefficient lead="V5" value="-0.06519"/>
<coefficient lead="V6" value="0.10961"/>
</transformLead>
<transformLead lead="13" x="90" y="125" location="RL">
<coefficient lead="I" value="-0.41105"/>
<coefficient lead="II" value="-0.32183"/>
<coefficient lead="V1" value="0.05586"/>
<coefficient lead="V2" value="-0.0256"/>
<coefficient lead="V3" value="0.01775"/>
<coefficient lead="V4" value="-0.00425"/>
<coefficient lead="V5" value="-0.05375"/>
<coefficient lead="V6" value="0.10253"/>
</transformLead>
<transformLead lead="14" x="90" y="156.8" location="RL">
<coefficient lead="I" value="-0.47212"/>
<coefficient lead="II" value="-0.28063"/>
<coefficient lead="V1" value="0.0909"/>
<coefficient lead="V2" value="-0.04556"/>
<coefficient lead="V3" value="0.03482"/>
<coefficient lead="V4" value="-0.027"/>
<coefficient lead="V5" value="-0.0402"/>
<coefficient lead="V6" value="0.09642"/>
</transformLead>
<transformLead lead="15" x="90" y="188.6" location="RL">
<coefficient lead="I" value="-0.53572"/>
<coefficient lead="II" value="-0.21664"/>
<coefficient lead="V1" value="0.1367"/>
<coefficient lead="V2" value="-0.07267"/>
<coefficient lead="V3" value="0.05914"/>
<coefficient lead="V4" value="-0.06009"/>
<coefficient lead="V5" value="-0.02163"/>
<coefficient lead="V6" value="0.08662"/>
</transformLead>
<transformLead lead="16" x="90" y="220.5" location="RL">
<coefficient lead="I" value="-0.58693"/>
<coefficient lead="II" value="-0.12603"/>
<coefficient lead="V1" value="0.18546"/>
<coefficient lead="V2" value="-0.10361"/>
<coefficient lead="V3" value="0.08863"/>
<coefficient lead="V4" value="-0.10121"/>
<coefficient lead="V5" value="-0.00204"/>
<coefficient lead="V6" value="0.07308"/>
</transformLead>
<transformLead lead="17" x="90" y="252.3" location="RL">
<coefficient lead="I" value="-0.6141"/>
<coefficient lead="II" value="-0.01125"/>
<coefficient lead="V1" value="0.22645"/>
<coefficient lead="V2" value="-0.13189"/>
<coefficient lead="V3" value="0.11794"/>
<coefficient lead="V4" value="-0.14382"/>
<coefficient lead="V5" value="0.01528"/>
<coefficient lead="V6" value="0.05526"/>
</transformLead>
<transformLead lead="18" x="90" y="284.1" location="RL">
<coefficient lead="I" value="-0.61486"/>
<coefficient lead="II" value="0.11523"/>
<coefficient lead="V1" value="0.24949"/>
<coefficient lead="V2" value="-0.14993"/>
<coefficient lead="V3" value="0.13977"/>
<coefficient lead="V4" value="-0.17827"/>
<coefficient lead="V5" value="0.02728"/>
<coefficient lead="V6" value="0.03469"/>
</transformLead>
<transformLead lead="19" x="90" y="315.9" location="RL">
<coefficient lead="I" value="-0.59569"/>
<coefficient lead="II" value="0.24496"/>
<coefficient lead="V1" value="0.25029"/>
<coefficient lead="V2" value="-0.15431"/>
<coefficient lead="V3" value="0.15014"/>
<coefficient lead="V4" value="-0.19842"/>
<coefficient lead="V5" value="0.03165"/>
<coefficient lead="V6" value="0.0161"/>
</transformLead>
<transformLead lead="20" x="90" y="347.7" location="RL">
<coefficient lead="I" value="-0.56513"/>
<coefficient lead="II" value="0.36031"/>
<coefficient lead="V1" value="0.2307"/>
<coefficient lead="V2" value="-0.14505"/>
<coefficient lead="V3" value="0.14711"/>
<coefficient lead="V4" value="-0.19962"/>
<coefficient lead="V5" value="0.02663"/>
<coefficient lead="V6" value="0.00699"/>
</transformLead>
<transformLead lead="21" x="90" y="379.5" location="RL">
<coefficient lead="I" value="-0.53283"/>
<coefficient lead="II" value="0.4492"/>
<coefficient lead="V1" value="0.19955"/>
<coefficient lead="V2" value="-0.12713"/>
<coefficient lead="V3" value="0.13376"/>
<coefficient lead="V4" value="-0.18442"/>
<coefficient lead="V5" value="0.01338"/>
<coefficient lead="V6" value="0.01094"/>
</transformLead>
<transformLead lead="22" x="90" y="411.4" location="RL">
<coefficient lead="I" value="-0.50432"/>
<coefficient lead="II" value="0.51164"/>
<coefficient lead="V1" value="0.16602"/>
<coefficient lead="V2" value="-0.10657"/>
<coefficient lead="V3" value="0.1155"/>
<coefficient lead="V4" value="-0.15975"/>
<coefficient lead="V5" value="-0.00481"/>
<coefficient lead="V6" value="0.02646"/>
</transformLead>
<transformLead lead="23" x="90" y="443.2" location="RL">
<coefficient lead="I" value="-0.48077"/>
<coefficient lead="II" value="0.55164"/>
<coefficient lead="V1" value="0.13579"/>
<coefficient lead="V2" value="-0.08728"/>
<coefficient lead="V3" value="0.09663"/>
<coefficient lead="V4" value="-0.13215"/>
<coefficient lead="V5" value="-0.02471"/>
<coefficient lead="V6" value="0.0489"/>
</transformLead>
<transformLead lead="24" x="90" y="475" location="RL">
<coefficient lead="I" value="-0.46335"/>
<coefficient lead="II" value="0.57581"/>
<coefficient lead="V1" value="0.11195"/>
<coefficient lead="V2" value="-0.0717"/>
<coefficient lead="V3" value="0.0804"/>
<coefficient lead="V4" value="-0.10726"/>
<coefficient lead="V5" value="-0.0429"/>
<coefficient lead="V6" value="0.07243"/>
</transformLead>
<transformLead lead="25" x="150" y="125" location="A">
<coefficient lead="I" value="-0.37687"/>
<coefficient lead="II" value="-0.33073"/>
<coefficient lead="V1" value="0.08328"/>
<coefficient lead="V2" value="-0.02525"/>
<coefficient lead="V3" value="0.01165"/>
<coefficient lead="V4" value="-0.00138"/>
<coefficient lead="V5" value="-0.02414"/>
<coefficient lead="V6" value="0.06478"/>
</transformLead>
<transformLead lead="26" x="150" y="156.8" location="A">
<coefficient lead="I" value="-0.43866"/>
<coefficient lead="II" value="-0.29071"/>
<coefficient lead="V1" value="0.14047"/>
<coefficient lead="V2" value="-0.0485"/>
<coefficient lead="V3" value="0.029"/>
<coefficient lead="V4" value="-0.02714"/>
<coefficient lead="V5" value="0.00753"/>
<coefficient lead="V6" value="0.04295"/>
</transformLead>
<transformLead lead="27" x="150" y="188.6" location="A">
<coefficient lead="I" value="-0.49214"/>
<coefficient lead="II" value="-0.22553"/>
<coefficient lead="V1" value="0.21842"/>
<coefficient lead="V2" value="-0.08281"/>
<coefficient lead="V3" value="0.05566"/>
<coefficient lead="V4" value="-0.0644"/>
<coefficient lead="V5" value="0.04349"/>
<coefficient lead="V6" value="0.01738"/>
</transformLead>
<transformLead lead="28" x="150" y="220.5" location="A">
<coefficient lead="I" value="-0.52689"/>
<coefficient lead="II" value="-0.1295"/>
<coefficient lead="V1" value="0.30077"/>
<coefficient lead="V2" value="-0.12493"/>
<coefficient lead="V3" value="0.09097"/>
<coefficient lead="V4" value="-0.11086"/>
<coefficient lead="V5" value="0.07436"/>
<coefficient lead="V6" value="-0.00802"/>
</transformLead>
<transformLead lead="29" x="150" y="252.3" location="A">
<coefficient lead="I" value="-0.53982"/>
<coefficient lead="II" value="0.0003"/>
<coefficient lead="V1" value="0.36832"/>
<coefficient lead="V2" value="-0.16649"/>
<coefficient lead="V3" value="0.12981"/>
<coefficient lead="V4" value="-0.16075"/>
<coefficient lead="V5" value="0.09734"/>
<coefficient lead="V6" value="-0.03656"/>
</transformLead>
<transformLead lead="30" x="150" y="284.1" location="A">
<coefficient lead="I" value="-0.53232"/>
<coefficient lead="II" value="0.14507"/>
<coefficient lead="V1" value="0.39822"/>
<coefficient lead="V2" value="-0.19263"/>
<coefficient lead="V3" value="0.15938"/>
<coefficient lead="V4" value="-0.19934"/>
<coefficient lead="V5" value="0.10897"/>
<coefficient lead="V6" value="-0.06708"/>
</transformLead>
<transformLead lead="31" x="150" y="315.9" location="A">
<coefficient lead="I" value="-0.51389"/>
<coefficient lead="II" value="0.2905"/>
<coefficient lead="V1" value="0.38229"/>
<coefficient lead="V2" value="-0.19593"/>
<coefficient lead="V3" value="0.17175"/>
<coefficient lead="V4" value="-0.21727"/>
<coefficient lead="V5" value="0.10661"/>
<coefficient lead="V6" value="-0.0911"/>
</transformLead>
<transformLead lead="32" x="150" y="347.7" location="A">
<coefficient lead="I" value="-0.49314"/>
<coefficient lead="II" value="0.41246"/>
<coefficient lead="V1" value="0.33061"/>
<coefficient lead="V2" value="-0.1778"/>
<coefficient lead="V3" value="0.16444"/>
<coefficient lead="V4" value="-0.21045"/>
<coefficient lead="V5" value="0.08922"/>
<coefficient lead="V6" value="-0.09584"/>
</transformLead>
<transformLead lead="33" x="150" y="379.5" location="A">
<coefficient lead="I" value="-0.47566"/>
<coefficient lead="II" value="0.49753"/>
<coefficient lead="V1" value="0.26579"/>
<coefficient lead="V2" value="-0.14851"/>
<coefficient lead="V3" value="0.14393"/>
<coefficient lead="V4" value="-0.18587"/>
<coefficient lead="V5" value="0.06076"/>
<coefficient lead="V6" value="-0.07672"/>
</transformLead>
<transformLead lead="34" x="150" y="411.4" location="A">
<coefficient lead="I" value="-0.46247"/>
<coefficient lead="II" value="0.55015"/>
<coefficient lead="V1" value="0.20572"/>
<coefficient lead="V2" value="-0.11843"/>
<coefficient lead="V3" value="0.11931"/>
<coefficient lead="V4" value="-0.15444"/>
<coefficient lead="V5" value="0.02807"/>
<coefficient lead="V6" value="-0.04054"/>
</transformLead>
<transformLead lead="35" x="150" y="443.2" location="A">
<coefficient lead="I" value="-0.45241"/>
<coefficient lead="II" value="0.57901"/>
<coefficient lead="V1" value="0.15791"/>
<coefficient lead="V2" value="-0.09298"/>
<coefficient lead="V3" value="0.09664"/>
<coefficient lead="V4" value="-0.12424"/>
<coefficient lead="V5" value="-0.00305"/>
<coefficient lead="V6" value="0.00202"/>
</transformLead>
<transformLead lead="36" x="150" y="475" location="A">
<coefficient lead="I" value="-0.44516"/>
<coefficient lead="II" value="0.59307"/>
<coefficient lead="V1" value="0.12364"/>
<coefficient lead="V2" value="-0.07407"/>
<coefficient lead="V3" value="0.07889"/>
<coefficient lead="V4" value="-0.09991"/>
<coefficient lead="V5" value="-0.02892"/>
<coefficient lead="V6" value="0.04179"/>
</transformLead>
<transformLead lead="37" x="210" y="125" location="A">
<coefficient lead="I" value="-0.27926"/>
<coefficient lead="II" value="-0.36929"/>
<coefficient lead="V1" value="0.10307"/>
<coefficient lead="V2" value="-0.00372"/>
<coefficient lead="V3" value="-0.01513"/>
<coefficient lead="V4" value="0.02264"/>
<coefficient lead="V5" value="0.0125"/>
<coefficient lead="V6" value="0.00367"/>
</transformLead>
<transformLead lead="38" x="210" y="156.8" location="A">
<coefficient lead="I" value="-0.34593"/>
<coefficient lead="II" value="-0.34109"/>
<coefficient lead="V1" value="0.1934"/>
<coefficient lead="V2" value="-0.02193"/>
<coefficient lead="V3" value="-0.00596"/>
<coefficient lead="V4" value="0.0005"/>
<coefficient lead="V5" value="0.06512"/>
<coefficient lead="V6" value="-0.03349"/>
</transformLead>
<transformLead lead="39" x="210" y="188.6" location="A">
<coefficient lead="I" value="-0.3916"/>
<coefficient lead="II" value="-0.27843"/>
<coefficient lead="V1" value="0.33174"/>
<coefficient lead="V2" value="-0.06033"/>
<coefficient lead="V3" value="0.01841"/>
<coefficient lead="V4" value="-0.03747"/>
<coefficient lead="V5" value="0.11283"/>
<coefficient lead="V6" value="-0.06063"/>
</transformLead>
<transformLead lead="40" x="210" y="220.5" location="A">
<coefficient lead="I" value="-0.40329"/>
<coefficient lead="II" value="-0.1668"/>
<coefficient lead="V1" value="0.49488"/>
<coefficient lead="V2" value="-0.12452"/>
<coefficient lead="V3" value="0.0665"/>
<coefficient lead="V4" value="-0.09415"/>
<coefficient lead="V5" value="0.14212"/>
<coefficient lead="V6" value="-0.07583"/>
</transformLead>
<transformLead lead="41" x="210" y="252.3" location="A">
<coefficient lead="I" value="-0.38635"/>
<coefficient lead="II" value="0.00648"/>
<coefficient lead="V1" value="0.63959"/>
<coefficient lead="V2" value="-0.20451"/>
<coefficient lead="V3" value="0.13607"/>
<coefficient lead="V4" value="-0.16553"/>
<coefficient lead="V5" value="0.15861"/>
<coefficient lead="V6" value="-0.10335"/>
</transformLead>
<transformLead lead="42" x="210" y="284.1" location="A">
<coefficient lead="I" value="-0.36207"/>
<coefficient lead="II" value="0.20751"/>
<coefficient lead="V1" value="0.68687"/>
<coefficient lead="V2" value="-0.25873"/>
<coefficient lead="V3" value="0.1947"/>
<coefficient lead="V4" value="-0.21964"/>
<coefficient lead="V5" value="0.16509"/>
<coefficient lead="V6" value="-0.15653"/>
</transformLead>
<transformLead lead="43" x="210" y="315.9" location="A">
<coefficient lead="I" value="-0.35351"/>
<coefficient lead="II" value="0.39675"/>
<coefficient lead="V1" value="0.61722"/>
<coefficient lead="V2" value="-0.26269"/>
<coefficient lead="V3" value="0.21525"/>
<coefficient lead="V4" value="-0.23357"/>
<coefficient lead="V5" value="0.15792"/>
<coefficient lead="V6" value="-0.21264"/>
</transformLead>
<transformLead lead="44" x="210" y="347.7" location="A">
<coefficient lead="I" value="-0.36344"/>
<coefficient lead="II" value="0.52973"/>
<coefficient lead="V1" value="0.47884"/>
<coefficient lead="V2" value="-0.22274"/>
<coefficient lead="V3" value="0.1938"/>
<coefficient lead="V4" value="-0.2068"/>
<coefficient lead="V5" value="0.13013"/>
<coefficient lead="V6" value="-0.22691"/>
</transformLead>
<transformLead lead="45" x="210" y="379.5" location="A">
<coefficient lead="I" value="-0.38171"/>
<coefficient lead="II" value="0.59771"/>
<coefficient lead="V1" value="0.34187"/>
<coefficient lead="V2" value="-0.16938"/>
<coefficient lead="V3" value="0.15381"/>
<coefficient lead="V4" value="-0.16395"/>
<coefficient lead="V5" value="0.08759"/>
<coefficient lead="V6" value="-0.18647"/>
</transformLead>
<transformLead lead="46" x="210" y="411.4" location="A">
<coefficient lead="I" value="-0.39867"/>
<coefficient lead="II" value="0.62242"/>
<coefficient lead="V1" value="0.2382"/>
<coefficient lead="V2" value="-0.12366"/>
<coefficient lead="V3" value="0.11624"/>
<coefficient lead="V4" value="-0.1248"/>
<coefficient lead="V5" value="0.04234"/>
<coefficient lead="V6" value="-0.11631"/>
</transformLead>
<transformLead lead="47" x="210" y="443.2" location="A">
<coefficient lead="I" value="-0.41057"/>
<coefficient lead="II" value="0.626"/>
<coefficient lead="V1" value="0.16935"/>
<coefficient lead="V2" value="-0.09129"/>
<coefficient lead="V3" value="0.08857"/>
<coefficient lead="V4" value="-0.09597"/>
<coefficient lead="V5" value="0.00311"/>
<coefficient lead="V6" value="-0.04395"/>
</transformLead>
<transformLead lead="48" x="210" y="475" location="A">
<coefficient lead="I" value="-0.41769"/>
<coefficient lead="II" value="0.62183"/>
<coefficient lead="V1" value="0.12649"/>
<coefficient lead="V2" value="-0.07048"/>
<coefficient lead="V3" value="0.07056"/>
<coefficient lead="V4" value="-0.07724"/>
<coefficient lead="V5" value="-0.02672"/>
<coefficient lead="V6" value="0.01565"/>
</transformLead>
<transformLead lead="49" x="270" y="125" location="A">
<coefficient lead="I" value="-0.0288"/>
<coefficient lead="II" value="-0.42868"/>
<coefficient lead="V1" value="0.08027"/>
<coefficient lead="V2" value="0.06135"/>
<coefficient lead="V3" value="-0.07319"/>
<coefficient lead="V4" value="0.06981"/>
<coefficient lead="V5" value="0.07492"/>
<coefficient lead="V6" value="-0.12125"/>
</transformLead>
<transformLead lead="50" x="270" y="156.8" location="A">
<coefficient lead="I" value="-0.07157"/>
<coefficient lead="II" value="-0.43104"/>
<coefficient lead="V1" value="0.17949"/>
<coefficient lead="V2" value="0.10108"/>
<coefficient lead="V3" value="-0.10996"/>
<coefficient lead="V4" value="0.07939"/>
<coefficient lead="V5" value="0.15925"/>
<coefficient lead="V6" value="-0.20084"/>
</transformLead>
<transformLead lead="51" x="270" y="188.6" location="A">
<coefficient lead="I" value="-0.09758"/>
<coefficient lead="II" value="-0.38508"/>
<coefficient lead="V1" value="0.37201"/>
<coefficient lead="V2" value="0.14169"/>
<coefficient lead="V3" value="-0.14502"/>
<coefficient lead="V4" value="0.08707"/>
<coefficient lead="V5" value="0.19165"/>
<coefficient lead="V6" value="-0.20533"/>
</transformLead>
<transformLead lead="52" x="270" y="220.5" location="A">
<coefficient lead="I" value="-0.07332"/>
<coefficient lead="II" value="-0.24774"/>
<coefficient lead="V1" value="0.67203"/>
<coefficient lead="V2" value="0.12771"/>
<coefficient lead="V3" value="-0.12863"/>
<coefficient lead="V4" value="0.07234"/>
<coefficient lead="V5" value="0.12037"/>
<coefficient lead="V6" value="-0.1041"/>
</transformLead>
<transformLead lead="53" x="270" y="252.3" location="A">
<coefficient lead="I" value="0.00504"/>
<coefficient lead="II" value="0.02305"/>
<coefficient lead="V1" value="1.02042"/>
<coefficient lead="V2" value="-0.01324"/>
<coefficient lead="V3" value="0.0137"/>
<coefficient lead="V4" value="-0.00711"/>
<coefficient lead="V5" value="-0.00839"/>
<coefficient lead="V6" value="0.00332"/>
</transformLead>
<transformLead lead="54" x="270" y="284.1" location="A">
<coefficient lead="I" value="0.04891"/>
<coefficient lead="II" value="0.35853"/>
<coefficient lead="V1" value="1.15023"/>
<coefficient lead="V2" value="-0.2152"/>
<coefficient lead="V3" value="0.21548"/>
<coefficient lead="V4" value="-0.09966"/>
<coefficient lead="V5" value="-0.06576"/>
<coefficient lead="V6" value="-0.07528"/>
</transformLead>
<transformLead lead="55" x="270" y="315.9" location="A">
<coefficient lead="I" value="-0.00296"/>
<coefficient lead="II" value="0.63429"/>
<coefficient lead="V1" value="0.96063"/>
<coefficient lead="V2" value="-0.30281"/>
<coefficient lead="V3" value="0.28669"/>
<coefficient lead="V4" value="-0.09822"/>
<coefficient lead="V5" value="-0.03774"/>
<coefficient lead="V6" value="-0.28179"/>
</transformLead>
<transformLead lead="56" x="270" y="347.7" location="A">
<coefficient lead="I" value="-0.11946"/>
<coefficient lead="II" value="0.75989"/>
<coefficient lead="V1" value="0.63396"/>
<coefficient lead="V2" value="-0.24579"/>
<coefficient lead="V3" value="0.21565"/>
<coefficient lead="V4" value="-0.04312"/>
<coefficient lead="V5" value="0.00958"/>
<coefficient lead="V6" value="-0.38512"/>
</transformLead>
<transformLead lead="57" x="270" y="379.5" location="A">
<coefficient lead="I" value="-0.23094"/>
<coefficient lead="II" value="0.76525"/>
<coefficient lead="V1" value="0.38167"/>
<coefficient lead="V2" value="-0.16152"/>
<coefficient lead="V3" value="0.1326"/>
<coefficient lead="V4" value="-0.01698"/>
<coefficient lead="V5" value="0.02499"/>
<coefficient lead="V6" value="-0.32255"/>
</transformLead>
<transformLead lead="58" x="270" y="411.4" location="A">
<coefficient lead="I" value="-0.30906"/>
<coefficient lead="II" value="0.72655"/>
<coefficient lead="V1" value="0.23361"/>
<coefficient lead="V2" value="-0.10412"/>
<coefficient lead="V3" value="0.08328"/>
<coefficient lead="V4" value="-0.01553"/>
<coefficient lead="V5" value="0.00942"/>
<coefficient lead="V6" value="-0.19624"/>
</transformLead>
<transformLead lead="59" x="270" y="443.2" location="A">
<coefficient lead="I" value="-0.35536"/>
<coefficient lead="II" value="0.68642"/>
<coefficient lead="V1" value="0.1543"/>
<coefficient lead="V2" value="-0.07239"/>
<coefficient lead="V3" value="0.05944"/>
<coefficient lead="V4" value="-0.02145"/>
<coefficient lead="V5" value="-0.0164"/>
<coefficient lead="V6" value="-0.08153"/>
</transformLead>
<transformLead lead="60" x="270" y="475" location="A">
<coefficient lead="I" value="-0.38146"/>
<coefficient lead="II" value="0.65753"/>
<coefficient lead="V1" value="0.11183"/>
<coefficient lead="V2" value="-0.05559"/>
<coefficient lead="V3" value="0.04849"/>
<coefficient lead="V4" value="-0.02756"/>
<coefficient lead="V5" value="-0.03933"/>
<coefficient lead="V6" value="0.00037"/>
</transformLead>
<transformLead lead="61" x="330" y="125" location="A">
<coefficient lead="I" value="0.44318"/>
<coefficient lead="II" value="-0.42402"/>
<coefficient lead="V1" value="0.03134"/>
<coefficient lead="V2" value="0.11028"/>
<coefficient lead="V3" value="-0.09299"/>
<coefficient lead="V4" value="0.05771"/>
<coefficient lead="V5" value="0.18196"/>
<coefficient lead="V6" value="-0.28897"/>
</transformLead>
<transformLead lead="62" x="330" y="156.8" location="A">
<coefficient lead="I" value="0.55776"/>
<coefficient lead="II" value="-0.42381"/>
<coefficient lead="V1" value="0.0461"/>
<coefficient lead="V2" value="0.24205"/>
<coefficient lead="V3" value="-0.16169"/>
<coefficient lead="V4" value="0.05901"/>
<coefficient lead="V5" value="0.37745"/>
<coefficient lead="V6" value="-0.52061"/>
</transformLead>
<transformLead lead="63" x="330" y="188.6" location="A">
<coefficient lead="I" value="0.56979"/>
<coefficient lead="II" value="-0.38245"/>
<coefficient lead="V1" value="0.02968"/>
<coefficient lead="V2" value="0.51374"/>
<coefficient lead="V3" value="-0.26365"/>
<coefficient lead="V4" value="0.06671"/>
<coefficient lead="V5" value="0.53588"/>
<coefficient lead="V6" value="-0.65766"/>
</transformLead>
<transformLead lead="64" x="330" y="220.5" location="A">
<coefficient lead="I" value="0.35243"/>
<coefficient lead="II" value="-0.25436"/>
<coefficient lead="V1" value="-0.04991"/>
<coefficient lead="V2" value="0.90383"/>
<coefficient lead="V3" value="-0.30875"/>
<coefficient lead="V4" value="0.07386"/>
<coefficient lead="V5" value="0.45044"/>
<coefficient lead="V6" value="-0.49053"/>
</transformLead>
<transformLead lead="65" x="330" y="252.3" location="A">
<coefficient lead="I" value="-0.02074"/>
<coefficient lead="II" value="0.02472"/>
<coefficient lead="V1" value="0.0196"/>
<coefficient lead="V2" value="0.97893"/>
<coefficient lead="V3" value="0.04184"/>
<coefficient lead="V4" value="-0.00548"/>
<coefficient lead="V5" value="-0.04872"/>
<coefficient lead="V6" value="0.04197"/>
</transformLead>
<transformLead lead="66" x="330" y="284.1" location="A">
<coefficient lead="I" value="-0.03915"/>
<coefficient lead="II" value="0.39606"/>
<coefficient lead="V1" value="0.49206"/>
<coefficient lead="V2" value="0.29388"/>
<coefficient lead="V3" value="0.59424"/>
<coefficient lead="V4" value="0.19465"/>
<coefficient lead="V5" value="-0.8546"/>
<coefficient lead="V6" value="0.42296"/>
</transformLead>
<transformLead lead="67" x="330" y="315.9" location="A">
<coefficient lead="I" value="0.0996"/>
<coefficient lead="II" value="0.71966"/>
<coefficient lead="V1" value="0.6538"/>
<coefficient lead="V2" value="-0.13589"/>
<coefficient lead="V3" value="0.41025"/>
<coefficient lead="V4" value="0.81413"/>
<coefficient lead="V5" value="-1.24386"/>
<coefficient lead="V6" value="0.19154"/>
</transformLead>
<transformLead lead="68" x="330" y="347.7" location="A">
<coefficient lead="I" value="0.02673"/>
<coefficient lead="II" value="0.86713"/>
<coefficient lead="V1" value="0.43173"/>
<coefficient lead="V2" value="-0.11587"/>
<coefficient lead="V3" value="0.06719"/>
<coefficient lead="V4" value="0.80749"/>
<coefficient lead="V5" value="-0.74875"/>
<coefficient lead="V6" value="-0.22869"/>
</transformLead>
<transformLead lead="69" x="330" y="379.5" location="A">
<coefficient lead="I" value="-0.12837"/>
<coefficient lead="II" value="0.84608"/>
<coefficient lead="V1" value="0.2433"/>
<coefficient lead="V2" value="-0.06067"/>
<coefficient lead="V3" value="-0.01913"/>
<coefficient lead="V4" value="0.46586"/>
<coefficient lead="V5" value="-0.28403"/>
<coefficient lead="V6" value="-0.29768"/>
</transformLead>
<transformLead lead="70" x="330" y="411.4" location="A">
<coefficient lead="I" value="-0.24342"/>
<coefficient lead="II" value="0.77492"/>
<coefficient lead="V1" value="0.14692"/>
<coefficient lead="V2" value="-0.03838"/>
<coefficient lead="V3" value="-0.01513"/>
<coefficient lead="V4" value="0.22957"/>
<coefficient lead="V5" value="-0.10855"/>
<coefficient lead="V6" value="-0.1834"/>
</transformLead>
<transformLead lead="71" x="330" y="443.2" location="A">
<coefficient lead="I" value="-0.3107"/>
<coefficient lead="II" value="0.71505"/>
<coefficient lead="V1" value="0.10088"/>
<coefficient lead="V2" value="-0.03148"/>
<coefficient lead="V3" value="0.00025"/>
<coefficient lead="V4" value="0.10715"/>
<coefficient lead="V5" value="-0.06703"/>
<coefficient lead="V6" value="-0.06516"/>
</transformLead>
<transformLead lead="72" x="330" y="475" location="A">
<coefficient lead="I" value="-0.34805"/>
<coefficient lead="II" value="0.67643"/>
<coefficient lead="V1" value="0.07758"/>
<coefficient lead="V2" value="-0.02944"/>
<coefficient lead="V3" value="0.01203"/>
<coefficient lead="V4" value="0.04433"/>
<coefficient lead="V5" value="-0.06331"/>
<coefficient lead="V6" value="0.01496"/>
</transformLead>
<transformLead lead="73" x="390" y="125" location="A">
<coefficient lead="I" value="0.74814"/>
<coefficient lead="II" value="-0.37131"/>
<coefficient lead="V1" value="0.03011"/>
<coefficient lead="V2" value="0.0568"/>
<coefficient lead="V3" value="-0.01873"/>
<coefficient lead="V4" value="-0.03866"/>
<coefficient lead="V5" value="0.24738"/>
<coefficient lead="V6" value="-0.25418"/>
</transformLead>
<transformLead lead="74" x="390" y="156.8" location="A">
<coefficient lead="I" value="0.94225"/>
<coefficient lead="II" value="-0.34787"/>
<coefficient lead="V1" value="0.03143"/>
<coefficient lead="V2" value="0.11116"/>
<coefficient lead="V3" value="0.00665"/>
<coefficient lead="V4" value="-0.14576"/>
<coefficient lead="V5" value="0.56513"/>
<coefficient lead="V6" value="-0.5231"/>
</transformLead>
<transformLead lead="75" x="390" y="188.6" location="A">
<coefficient lead="I" value="1.03627"/>
<coefficient lead="II" value="-0.30632"/>
<coefficient lead="V1" value="-0.00514"/>
<coefficient lead="V2" value="0.19955"/>
<coefficient lead="V3" value="0.09932"/>
<coefficient lead="V4" value="-0.33968"/>
<coefficient lead="V5" value="1.02173"/>
<coefficient lead="V6" value="-0.8301"/>
</transformLead>
<transformLead lead="76" x="390" y="220.5" location="A">
<coefficient lead="I" value="0.86612"/>
<coefficient lead="II" value="-0.24762"/>
<coefficient lead="V1" value="-0.07721"/>
<coefficient lead="V2" value="0.24297"/>
<coefficient lead="V3" value="0.35726"/>
<coefficient lead="V4" value="-0.59095"/>
<coefficient lead="V5" value="1.44054"/>
<coefficient lead="V6" value="-0.9931"/>
</transformLead>
<transformLead lead="77" x="390" y="252.3" location="A">
<coefficient lead="I" value="0.41346"/>
<coefficient lead="II" value="-0.16483"/>
<coefficient lead="V1" value="-0.07519"/>
<coefficient lead="V2" value="0.08971"/>
<coefficient lead="V3" value="0.75342"/>
<coefficient lead="V4" value="-0.52045"/>
<coefficient lead="V5" value="1.21814"/>
<coefficient lead="V6" value="-0.70215"/>
</transformLead>
<transformLead lead="78" x="390" y="284.1" location="A">
<coefficient lead="I" value="0.04303"/>
<coefficient lead="II" value="-0.02643"/>
<coefficient lead="V1" value="0.03535"/>
<coefficient lead="V2" value="-0.0859"/>
<coefficient lead="V3" value="0.62946"/>
<coefficient lead="V4" value="0.62409"/>
<coefficient lead="V5" value="-0.24308"/>
<coefficient lead="V6" value="0.05822"/>
</transformLead>
<transformLead lead="79" x="390" y="315.9" location="A">
<coefficient lead="I" value="-0.08016"/>
<coefficient lead="II" value="0.24569"/>
<coefficient lead="V1" value="0.06766"/>
<coefficient lead="V2" value="-0.00948"/>
<coefficient lead="V3" value="-0.01579"/>
<coefficient lead="V4" value="1.73059"/>
<coefficient lead="V5" value="-1.30132"/>
<coefficient lead="V6" value="0.37633"/>
</transformLead>
<transformLead lead="80" x="390" y="347.7" location="A">
<coefficient lead="I" value="-0.12793"/>
<coefficient lead="II" value="0.53799"/>
<coefficient lead="V1" value="0.04745"/>
<coefficient lead="V2" value="0.06897"/>
<coefficient lead="V3" value="-0.27637"/>
<coefficient lead="V4" value="1.44196"/>
<coefficient lead="V5" value="-0.89015"/>
<coefficient lead="V6" value="0.09041"/>
</transformLead>
<transformLead lead="81" x="390" y="379.5" location="A">
<coefficient lead="I" value="-0.19125"/>
<coefficient lead="II" value="0.67285"/>
<coefficient lead="V1" value="0.04084"/>
<coefficient lead="V2" value="0.05648"/>
<coefficient lead="V3" value="-0.20713"/>
<coefficient lead="V4" value="0.79305"/>
<coefficient lead="V5" value="-0.36564"/>
<coefficient lead="V6" value="-0.062"/>
</transformLead>
<transformLead lead="82" x="390" y="411.4" location="A">
<coefficient lead="I" value="-0.25367"/>
<coefficient lead="II" value="0.69506"/>
<coefficient lead="V1" value="0.04079"/>
<coefficient lead="V2" value="0.02808"/>
<coefficient lead="V3" value="-0.11348"/>
<coefficient lead="V4" value="0.39435"/>
<coefficient lead="V5" value="-0.15235"/>
<coefficient lead="V6" value="-0.03935"/>
</transformLead>
<transformLead lead="83" x="390" y="443.2" location="A">
<coefficient lead="I" value="-0.30023"/>
<coefficient lead="II" value="0.68205"/>
<coefficient lead="V1" value="0.04139"/>
<coefficient lead="V2" value="0.00721"/>
<coefficient lead="V3" value="-0.05346"/>
<coefficient lead="V4" value="0.19364"/>
<coefficient lead="V5" value="-0.09035"/>
<coefficient lead="V6" value="0.01712"/>
</transformLead>
<transformLead lead="84" x="390" y="475" location="A">
<coefficient lead="I" value="-0.33048"/>
<coefficient lead="II" value="0.66632"/>
<coefficient lead="V1" value="0.0414"/>
<coefficient lead="V2" value="-0.00567"/>
<coefficient lead="V3" value="-0.01876"/>
<coefficient lead="V4" value="0.09066"/>
<coefficient lead="V5" value="-0.07346"/>
<coefficient lead="V6" value="0.05863"/>
</transformLead>
<transformLead lead="85" x="450" y="125" location="A">
<coefficient lead="I" value="0.77162"/>
<coefficient lead="II" value="-0.34543"/>
<coefficient lead="V1" value="0.03998"/>
<coefficient lead="V2" value="0.00116"/>
<coefficient lead="V3" value="0.02385"/>
<coefficient lead="V4" value="-0.06207"/>
<coefficient lead="V5" value="0.15907"/>
<coefficient lead="V6" value="-0.05928"/>
</transformLead>
<transformLead lead="86" x="450" y="156.8" location="A">
<coefficient lead="I" value="0.89074"/>
<coefficient lead="II" value="-0.32579"/>
<coefficient lead="V1" value="0.05441"/>
<coefficient lead="V2" value="-0.00113"/>
<coefficient lead="V3" value="0.06748"/>
<coefficient lead="V4" value="-0.16518"/>
<coefficient lead="V5" value="0.40972"/>
<coefficient lead="V6" value="-0.19135"/>
</transformLead>
<transformLead lead="87" x="450" y="188.6" location="A">
<coefficient lead="I" value="0.94918"/>
<coefficient lead="II" value="-0.29808"/>
<coefficient lead="V1" value="0.06639"/>
<coefficient lead="V2" value="-0.01132"/>
<coefficient lead="V3" value="0.14623"/>
<coefficient lead="V4" value="-0.31817"/>
<coefficient lead="V5" value="0.79544"/>
<coefficient lead="V6" value="-0.36637"/>
</transformLead>
<transformLead lead="88" x="450" y="220.5" location="A">
<coefficient lead="I" value="0.84236"/>
<coefficient lead="II" value="-0.26338"/>
<coefficient lead="V1" value="0.06938"/>
<coefficient lead="V2" value="-0.03888"/>
<coefficient lead="V3" value="0.24112"/>
<coefficient lead="V4" value="-0.43995"/>
<coefficient lead="V5" value="1.20652"/>
<coefficient lead="V6" value="-0.49676"/>
</transformLead>
<transformLead lead="89" x="450" y="252.3" location="A">
<coefficient lead="I" value="0.5341"/>
<coefficient lead="II" value="-0.20855"/>
<coefficient lead="V1" value="0.05582"/>
<coefficient lead="V2" value="-0.06264"/>
<coefficient lead="V3" value="0.25754"/>
<coefficient lead="V4" value="-0.32569"/>
<coefficient lead="V5" value="1.37139"/>
<coefficient lead="V6" value="-0.47147"/>
</transformLead>
<transformLead lead="90" x="450" y="284.1" location="A">
<coefficient lead="I" value="0.16237"/>
<coefficient lead="II" value="-0.09716"/>
<coefficient lead="V1" value="0.01734"/>
<coefficient lead="V2" value="-0.02794"/>
<coefficient lead="V3" value="0.09083"/>
<coefficient lead="V4" value="0.13074"/>
<coefficient lead="V5" value="1.05581"/>
<coefficient lead="V6" value="-0.27146"/>
</transformLead>
<transformLead lead="91" x="450" y="315.9" location="A">
<coefficient lead="I" value="-0.10755"/>
<coefficient lead="II" value="0.10644"/>
<coefficient lead="V1" value="-0.02747"/>
<coefficient lead="V2" value="0.04868"/>
<coefficient lead="V3" value="-0.14248"/>
<coefficient lead="V4" value="0.58277"/>
<coefficient lead="V5" value="0.51622"/>
<coefficient lead="V6" value="-0.0462"/>
</transformLead>
<transformLead lead="92" x="450" y="347.7" location="A">
<coefficient lead="I" value="-0.22394"/>
<coefficient lead="II" value="0.34271"/>
<coefficient lead="V1" value="-0.04291"/>
<coefficient lead="V2" value="0.08797"/>
<coefficient lead="V3" value="-0.23203"/>
<coefficient lead="V4" value="0.65598"/>
<coefficient lead="V5" value="0.15575"/>
<coefficient lead="V6" value="0.06781"/>
</transformLead>
<transformLead lead="93" x="450" y="379.5" location="A">
<coefficient lead="I" value="-0.26396"/>
<coefficient lead="II" value="0.51135"/>
<coefficient lead="V1" value="-0.02988"/>
<coefficient lead="V2" value="0.07597"/>
<coefficient lead="V3" value="-0.18964"/>
<coefficient lead="V4" value="0.48533"/>
<coefficient lead="V5" value="0.00875"/>
<coefficient lead="V6" value="0.10351"/>
</transformLead>
<transformLead lead="94" x="450" y="411.4" location="A">
<coefficient lead="I" value="-0.28964"/>
<coefficient lead="II" value="0.59658"/>
<coefficient lead="V1" value="-0.00942"/>
<coefficient lead="V2" value="0.04795"/>
<coefficient lead="V3" value="-0.12008"/>
<coefficient lead="V4" value="0.30175"/>
<coefficient lead="V5" value="-0.04691"/>
<coefficient lead="V6" value="0.11716"/>
</transformLead>
<transformLead lead="95" x="450" y="443.2" location="A">
<coefficient lead="I" value="-0.31223"/>
<coefficient lead="II" value="0.6308"/>
<coefficient lead="V1" value="0.00762"/>
<coefficient lead="V2" value="0.02307"/>
<coefficient lead="V3" value="-0.06464"/>
<coefficient lead="V4" value="0.17043"/>
<coefficient lead="V5" value="-0.06672"/>
<coefficient lead="V6" value="0.12121"/>
</transformLead>
<transformLead lead="96" x="450" y="475" location="A">
<coefficient lead="I" value="-0.33018"/>
<coefficient lead="II" value="0.64334"/>
<coefficient lead="V1" value="0.01903"/>
<coefficient lead="V2" value="0.00562"/>
<coefficient lead="V3" value="-0.02766"/>
<coefficient lead="V4" value="0.08563"/>
<coefficient lead="V5" value="-0.07"/>
<coefficient lead="V6" value="0.11793"/>
</transformLead>
<transformLead lead="97" x="510" y="125" location="LL">
<coefficient lead="I" value="0.7292"/>
<coefficient lead="II" value="-0.33934"/>
<coefficient lead="V1" value="0.03776"/>
<coefficient lead="V2" value="-0.01821"/>
<coefficient lead="V3" value="0.02564"/>
<coefficient lead="V4" value="-0.03231"/>
<coefficient lead="V5" value="0.01004"/>
<coefficient lead="V6" value="0.11192"/>
</transformLead>
<transformLead lead="98" x="510" y="156.8" location="LL">
<coefficient lead="I" value="0.79229"/>
<coefficient lead="II" value="-0.32356"/>
<coefficient lead="V1" value="0.04971"/>
<coefficient lead="V2" value="-0.03014"/>
<coefficient lead="V3" value="0.05634"/>
<coefficient lead="V4" value="-0.0991"/>
<coefficient lead="V5" value="0.13087"/>
<coefficient lead="V6" value="0.11724"/>
</transformLead>
<transformLead lead="99" x="510" y="188.6" location="LL">
<coefficient lead="I" value="0.80972"/>
<coefficient lead="II" value="-0.29848"/>
<coefficient lead="V1" value="0.06532"/>
<coefficient lead="V2" value="-0.04901"/>
<coefficient lead="V3" value="0.10054"/>
<coefficient lead="V4" value="-0.19511"/>
<coefficient lead="V5" value="0.32258"/>
<coefficient lead="V6" value="0.13699"/>
</transformLead>
<transformLead lead="100" x="510" y="220.5" location="LL">
<coefficient lead="I" value="0.70611"/>
<coefficient lead="II" value="-0.26039"/>
<coefficient lead="V1" value="0.07448"/>
<coefficient lead="V2" value="-0.06704"/>
<coefficient lead="V3" value="0.13907"/>
<coefficient lead="V4" value="-0.28341"/>
<coefficient lead="V5" value="0.54835"/>
<coefficient lead="V6" value="0.20061"/>
</transformLead>
<transformLead lead="101" x="510" y="252.3" location="LL">
<coefficient lead="I" value="0.45476"/>
<coefficient lead="II" value="-0.19504"/>
<coefficient lead="V1" value="0.06278"/>
<coefficient lead="V2" value="-0.06439"/>
<coefficient lead="V3" value="0.1324"/>
<coefficient lead="V4" value="-0.28763"/>
<coefficient lead="V5" value="0.70607"/>
<coefficient lead="V6" value="0.3129"/>
</transformLead>
<transformLead lead="102" x="510" y="284.1" location="LL">
<coefficient lead="I" value="0.14288"/>
<coefficient lead="II" value="-0.08149"/>
<coefficient lead="V1" value="0.02697"/>
<coefficient lead="V2" value="-0.02851"/>
<coefficient lead="V3" value="0.05935"/>
<coefficient lead="V4" value="-0.16371"/>
<coefficient lead="V5" value="0.68583"/>
<coefficient lead="V6" value="0.42949"/>
</transformLead>
<transformLead lead="103" x="510" y="315.9" location="LL">
<coefficient lead="I" value="-0.11149"/>
<coefficient lead="II" value="0.09192"/>
<coefficient lead="V1" value="-0.01637"/>
<coefficient lead="V2" value="0.02388"/>
<coefficient lead="V3" value="-0.04429"/>
<coefficient lead="V4" value="0.03484"/>
<coefficient lead="V5" value="0.47091"/>
<coefficient lead="V6" value="0.50085"/>
</transformLead>
<transformLead lead="104" x="510" y="347.7" location="LL">
<coefficient lead="I" value="-0.24491"/>
<coefficient lead="II" value="0.28536"/>
<coefficient lead="V1" value="-0.04142"/>
<coefficient lead="V2" value="0.05737"/>
<coefficient lead="V3" value="-0.10854"/>
<coefficient lead="V4" value="0.17904"/>
<coefficient lead="V5" value="0.19672"/>
<coefficient lead="V6" value="0.49021"/>
</transformLead>
<transformLead lead="105" x="510" y="379.5" location="LL">
<coefficient lead="I" value="-0.29574"/>
<coefficient lead="II" value="0.44036"/>
<coefficient lead="V1" value="-0.04023"/>
<coefficient lead="V2" value="0.05888"/>
<coefficient lead="V3" value="-0.11127"/>
<coefficient lead="V4" value="0.20926"/>
<coefficient lead="V5" value="0.0095"/>
<coefficient lead="V6" value="0.41931"/>
</transformLead>
<transformLead lead="106" x="510" y="411.4" location="LL">
<coefficient lead="I" value="-0.31767"/>
<coefficient lead="II" value="0.53777"/>
<coefficient lead="V1" value="-0.02446"/>
<coefficient lead="V2" value="0.04287"/>
<coefficient lead="V3" value="-0.083"/>
<coefficient lead="V4" value="0.17225"/>
<coefficient lead="V5" value="-0.07855"/>
<coefficient lead="V6" value="0.33587"/>
</transformLead>
<transformLead lead="107" x="510" y="443.2" location="LL">
<coefficient lead="I" value="-0.33304"/>
<coefficient lead="II" value="0.59086"/>
<coefficient lead="V1" value="-0.00573"/>
<coefficient lead="V2" value="0.02337"/>
<coefficient lead="V3" value="-0.04959"/>
<coefficient lead="V4" value="0.11656"/>
<coefficient lead="V5" value="-0.10583"/>
<coefficient lead="V6" value="0.26427"/>
</transformLead>
<transformLead lead="108" x="510" y="475" location="LL">
<coefficient lead="I" value="-0.34554"/>
<coefficient lead="II" value="0.61724"/>
<coefficient lead="V1" value="0.00989"/>
<coefficient lead="V2" value="0.00713"/>
<coefficient lead="V3" value="-0.02231"/>
<coefficient lead="V4" value="0.06682"/>
<coefficient lead="V5" value="-0.10601"/>
<coefficient lead="V6" value="0.21072"/>
</transformLead>
<transformLead lead="109" x="570" y="125" location="LL">
<coefficient lead="I" value="0.65063"/>
<coefficient lead="II" value="-0.34353"/>
<coefficient lead="V1" value="0.02124"/>
<coefficient lead="V2" value="-0.02184"/>
<coefficient lead="V3" value="0.01917"/>
<coefficient lead="V4" value="0.01022"/>
<coefficient lead="V5" value="-0.15756"/>
<coefficient lead="V6" value="0.28263"/>
</transformLead>
<transformLead lead="110" x="570" y="156.8" location="LL">
<coefficient lead="I" value="0.67798"/>
<coefficient lead="II" value="-0.3265"/>
<coefficient lead="V1" value="0.02702"/>
<coefficient lead="V2" value="-0.03501"/>
<coefficient lead="V3" value="0.03729"/>
<coefficient lead="V4" value="-0.01296"/>
<coefficient lead="V5" value="-0.1835"/>
<coefficient lead="V6" value="0.41366"/>
</transformLead>
<transformLead lead="111" x="570" y="188.6" location="LL">
<coefficient lead="I" value="0.6582"/>
<coefficient lead="II" value="-0.29824"/>
<coefficient lead="V1" value="0.03365"/>
<coefficient lead="V2" value="-0.04981"/>
<coefficient lead="V3" value="0.05744"/>
<coefficient lead="V4" value="-0.03898"/>
<coefficient lead="V5" value="-0.22721"/>
<coefficient lead="V6" value="0.62072"/>
</transformLead>
<transformLead lead="112" x="570" y="220.5" location="LL">
<coefficient lead="I" value="0.55249"/>
<coefficient lead="II" value="-0.25179"/>
<coefficient lead="V1" value="0.03582"/>
<coefficient lead="V2" value="-0.05727"/>
<coefficient lead="V3" value="0.06952"/>
<coefficient lead="V4" value="-0.05564"/>
<coefficient lead="V5" value="-0.28178"/>
<coefficient lead="V6" value="0.88651"/>
</transformLead>
<transformLead lead="113" x="570" y="252.3" location="LL">
<coefficient lead="I" value="0.35093"/>
<coefficient lead="II" value="-0.17583"/>
<coefficient lead="V1" value="0.02523"/>
<coefficient lead="V2" value="-0.04674"/>
<coefficient lead="V3" value="0.05903"/>
<coefficient lead="V4" value="-0.03958"/>
<coefficient lead="V5" value="-0.34782"/>
<coefficient lead="V6" value="1.15094"/>
</transformLead>
<transformLead lead="114" x="570" y="284.1" location="LL">
<coefficient lead="I" value="0.10831"/>
<coefficient lead="II" value="-0.061"/>
<coefficient lead="V1" value="0.00004"/>
<coefficient lead="V2" value="-0.01708"/>
<coefficient lead="V3" value="0.02179"/>
<coefficient lead="V4" value="0.01839"/>
<coefficient lead="V5" value="-0.417"/>
<coefficient lead="V6" value="1.31334"/>
</transformLead>
<transformLead lead="115" x="570" y="315.9" location="LL">
<coefficient lead="I" value="-0.10626"/>
<coefficient lead="II" value="0.09694"/>
<coefficient lead="V1" value="-0.03009"/>
<coefficient lead="V2" value="0.01848"/>
<coefficient lead="V3" value="-0.02515"/>
<coefficient lead="V4" value="0.085"/>
<coefficient lead="V5" value="-0.43712"/>
<coefficient lead="V6" value="1.28087"/>
</transformLead>
<transformLead lead="116" x="570" y="347.7" location="LL">
<coefficient lead="I" value="-0.2421"/>
<coefficient lead="II" value="0.26691"/>
<coefficient lead="V1" value="-0.0488"/>
<coefficient lead="V2" value="0.04116"/>
<coefficient lead="V3" value="-0.05605"/>
<coefficient lead="V4" value="0.12351"/>
<coefficient lead="V5" value="-0.39424"/>
<coefficient lead="V6" value="1.07021"/>
</transformLead>
<transformLead lead="117" x="570" y="379.5" location="LL">
<coefficient lead="I" value="-0.30819"/>
<coefficient lead="II" value="0.40777"/>
<coefficient lead="V1" value="-0.04782"/>
<coefficient lead="V2" value="0.04394"/>
<coefficient lead="V3" value="-0.06121"/>
<coefficient lead="V4" value="0.1288"/>
<coefficient lead="V5" value="-0.3316"/>
<coefficient lead="V6" value="0.81106"/>
</transformLead>
<transformLead lead="118" x="570" y="411.4" location="LL">
<coefficient lead="I" value="-0.33799"/>
<coefficient lead="II" value="0.5041"/>
<coefficient lead="V1" value="-0.033"/>
<coefficient lead="V2" value="0.03359"/>
<coefficient lead="V3" value="-0.04898"/>
<coefficient lead="V4" value="0.1105"/>
<coefficient lead="V5" value="-0.27101"/>
<coefficient lead="V6" value="0.58869"/>
</transformLead>
<transformLead lead="119" x="570" y="443.2" location="LL">
<coefficient lead="I" value="-0.35385"/>
<coefficient lead="II" value="0.56234"/>
<coefficient lead="V1" value="-0.01323"/>
<coefficient lead="V2" value="0.01868"/>
<coefficient lead="V3" value="-0.03031"/>
<coefficient lead="V4" value="0.08144"/>
<coefficient lead="V5" value="-0.21876"/>
<coefficient lead="V6" value="0.42521"/>
</transformLead>
<transformLead lead="120" x="570" y="475" location="LL">
<coefficient lead="I" value="-0.3639"/>
<coefficient lead="II" value="0.59432"/>
<coefficient lead="V1" value="0.00489"/>
<coefficient lead="V2" value="0.00492"/>
<coefficient lead="V3" value="-0.01282"/>
<coefficient lead="V4" value="0.05273"/>
<coefficient lead="V5" value="-0.17767"/>
<coefficient lead="V6" value="0.31531"/>
</transformLead>
<transformLead lead="121" x="630" y="125" location="P">
<coefficient lead="I" value="0.5614"/>
<coefficient lead="II" value="-0.35098"/>
<coefficient lead="V1" value="-0.00143"/>
<coefficient lead="V2" value="-0.01955"/>
<coefficient lead="V3" value="0.01022"/>
<coefficient lead="V4" value="0.04738"/>
<coefficient lead="V5" value="-0.29384"/>
<coefficient lead="V6" value="0.40635"/>
</transformLead>
<transformLead lead="122" x="630" y="156.8" location="P">
<coefficient lead="I" value="0.56535"/>
<coefficient lead="II" value="-0.33073"/>
<coefficient lead="V1" value="-0.0043"/>
<coefficient lead="V2" value="-0.03218"/>
<coefficient lead="V3" value="0.02133"/>
<coefficient lead="V4" value="0.05279"/>
<coefficient lead="V5" value="-0.42114"/>
<coefficient lead="V6" value="0.61646"/>
</transformLead>
<transformLead lead="123" x="630" y="188.6" location="P">
<coefficient lead="I" value="0.51781"/>
<coefficient lead="II" value="-0.29619"/>
<coefficient lead="V1" value="-0.00957"/>
<coefficient lead="V2" value="-0.04275"/>
<coefficient lead="V3" value="0.03134"/>
<coefficient lead="V4" value="0.06364"/>
<coefficient lead="V5" value="-0.59358"/>
<coefficient lead="V6" value="0.90817"/>
</transformLead>
<transformLead lead="124" x="630" y="220.5" location="P">
<coefficient lead="I" value="0.40728"/>
<coefficient lead="II" value="-0.24023"/>
<coefficient lead="V1" value="-0.01744"/>
<coefficient lead="V2" value="-0.04484"/>
<coefficient lead="V3" value="0.03586"/>
<coefficient lead="V4" value="0.07606"/>
<coefficient lead="V5" value="-0.76656"/>
<coefficient lead="V6" value="1.22837"/>
</transformLead>
<transformLead lead="125" x="630" y="252.3" location="P">
<coefficient lead="I" value="0.2317"/>
<coefficient lead="II" value="-0.15062"/>
<coefficient lead="V1" value="-0.03102"/>
<coefficient lead="V2" value="-0.03339"/>
<coefficient lead="V3" value="0.02972"/>
<coefficient lead="V4" value="0.08994"/>
<coefficient lead="V5" value="-0.8977"/>
<coefficient lead="V6" value="1.50648"/>
</transformLead>
<transformLead lead="126" x="630" y="284.1" location="P">
<coefficient lead="I" value="0.03023"/>
<coefficient lead="II" value="-0.02637"/>
<coefficient lead="V1" value="-0.05011"/>
<coefficient lead="V2" value="-0.01005"/>
<coefficient lead="V3" value="0.01178"/>
<coefficient lead="V4" value="0.10316"/>
<coefficient lead="V5" value="-0.93779"/>
<coefficient lead="V6" value="1.63006"/>
</transformLead>
<transformLead lead="127" x="630" y="315.9" location="P">
<coefficient lead="I" value="-0.15071"/>
<coefficient lead="II" value="0.12909"/>
<coefficient lead="V1" value="-0.06743"/>
<coefficient lead="V2" value="0.01605"/>
<coefficient lead="V3" value="-0.01099"/>
<coefficient lead="V4" value="0.10864"/>
<coefficient lead="V5" value="-0.86329"/>
<coefficient lead="V6" value="1.54126"/>
</transformLead>
<transformLead lead="128" x="630" y="347.7" location="P">
<coefficient lead="I" value="-0.27187"/>
<coefficient lead="II" value="0.28609"/>
<coefficient lead="V1" value="-0.07248"/>
<coefficient lead="V2" value="0.03218"/>
<coefficient lead="V3" value="-0.02687"/>
<coefficient lead="V4" value="0.10284"/>
<coefficient lead="V5" value="-0.70521"/>
<coefficient lead="V6" value="1.27841"/>
</transformLead>
<transformLead lead="129" x="630" y="379.5" location="P">
<coefficient lead="I" value="-0.33448"/>
<coefficient lead="II" value="0.4134"/>
<coefficient lead="V1" value="-0.06167"/>
<coefficient lead="V2" value="0.03353"/>
<coefficient lead="V3" value="-0.0301"/>
<coefficient lead="V4" value="0.08894"/>
<coefficient lead="V5" value="-0.53321"/>
<coefficient lead="V6" value="0.96567"/>
</transformLead>
<transformLead lead="130" x="630" y="411.4" location="P">
<coefficient lead="I" value="-0.36205"/>
<coefficient lead="II" value="0.50047"/>
<coefficient lead="V1" value="-0.04083"/>
<coefficient lead="V2" value="0.02486"/>
<coefficient lead="V3" value="-0.02372"/>
<coefficient lead="V4" value="0.07132"/>
<coefficient lead="V5" value="-0.39194"/>
<coefficient lead="V6" value="0.69638"/>
</transformLead>
<transformLead lead="131" x="630" y="443.2" location="P">
<coefficient lead="I" value="-0.37449"/>
<coefficient lead="II" value="0.5542"/>
<coefficient lead="V1" value="-0.01746"/>
<coefficient lead="V2" value="0.01241"/>
<coefficient lead="V3" value="-0.01289"/>
<coefficient lead="V4" value="0.05269"/>
<coefficient lead="V5" value="-0.29052"/>
<coefficient lead="V6" value="0.49906"/>
</transformLead>
<transformLead lead="132" x="630" y="475" location="P">
<coefficient lead="I" value="-0.38044"/>
<coefficient lead="II" value="0.5845"/>
<coefficient lead="V1" value="0.00285"/>
<coefficient lead="V2" value="0.00086"/>
<coefficient lead="V3" value="-0.00225"/>
<coefficient lead="V4" value="0.03606"/>
<coefficient lead="V5" value="-0.22264"/>
<coefficient lead="V6" value="0.3676"/>
</transformLead>
<transformLead lead="133" x="690" y="125" location="P">
<coefficient lead="I" value="0.40448"/>
<coefficient lead="II" value="-0.37029"/>
<coefficient lead="V1" value="-0.03773"/>
<coefficient lead="V2" value="-0.01159"/>
<coefficient lead="V3" value="-0.00617"/>
<coefficient lead="V4" value="0.09201"/>
<coefficient lead="V5" value="-0.41377"/>
<coefficient lead="V6" value="0.47132"/>
</transformLead>
<transformLead lead="134" x="690" y="156.8" location="P">
<coefficient lead="I" value="0.38356"/>
<coefficient lead="II" value="-0.35024"/>
<coefficient lead="V1" value="-0.05578"/>
<coefficient lead="V2" value="-0.02291"/>
<coefficient lead="V3" value="0.00103"/>
<coefficient lead="V4" value="0.1174"/>
<coefficient lead="V5" value="-0.6136"/>
<coefficient lead="V6" value="0.72488"/>
</transformLead>
<transformLead lead="135" x="690" y="188.6" location="P">
<coefficient lead="I" value="0.31019"/>
<coefficient lead="II" value="-0.31149"/>
<coefficient lead="V1" value="-0.07633"/>
<coefficient lead="V2" value="-0.03137"/>
<coefficient lead="V3" value="0.00914"/>
<coefficient lead="V4" value="0.14383"/>
<coefficient lead="V5" value="-0.85524"/>
<coefficient lead="V6" value="1.05061"/>
</transformLead>
<transformLead lead="136" x="690" y="220.5" location="P">
<coefficient lead="I" value="0.19007"/>
<coefficient lead="II" value="-0.24606"/>
<coefficient lead="V1" value="-0.09521"/>
<coefficient lead="V2" value="-0.03232"/>
<coefficient lead="V3" value="0.01583"/>
<coefficient lead="V4" value="0.16075"/>
<coefficient lead="V5" value="-1.08117"/>
<coefficient lead="V6" value="1.38635"/>
</transformLead>
<transformLead lead="137" x="690" y="252.3" location="P">
<coefficient lead="I" value="0.02208"/>
<coefficient lead="II" value="-0.13854"/>
<coefficient lead="V1" value="-0.11244"/>
<coefficient lead="V2" value="-0.02222"/>
<coefficient lead="V3" value="0.01854"/>
<coefficient lead="V4" value="0.15897"/>
<coefficient lead="V5" value="-1.23677"/>
<coefficient lead="V6" value="1.66492"/>
</transformLead>
<transformLead lead="138" x="690" y="284.1" location="P">
<coefficient lead="I" value="-0.1536"/>
<coefficient lead="II" value="0.00635"/>
<coefficient lead="V1" value="-0.12454"/>
<coefficient lead="V2" value="-0.0032"/>
<coefficient lead="V3" value="0.0153"/>
<coefficient lead="V4" value="0.1338"/>
<coefficient lead="V5" value="-1.24111"/>
<coefficient lead="V6" value="1.75247"/>
</transformLead>
<transformLead lead="139" x="690" y="315.9" location="P">
<coefficient lead="I" value="-0.29533"/>
<coefficient lead="II" value="0.17545"/>
<coefficient lead="V1" value="-0.12491"/>
<coefficient lead="V2" value="0.01603"/>
<coefficient lead="V3" value="0.00861"/>
<coefficient lead="V4" value="0.09114"/>
<coefficient lead="V5" value="-1.08161"/>
<coefficient lead="V6" value="1.6022"/>
</transformLead>
<transformLead lead="140" x="690" y="347.7" location="P">
<coefficient lead="I" value="-0.37513"/>
<coefficient lead="II" value="0.3317"/>
<coefficient lead="V1" value="-0.10848"/>
<coefficient lead="V2" value="0.02535"/>
<coefficient lead="V3" value="0.00322"/>
<coefficient lead="V4" value="0.04999"/>
<coefficient lead="V5" value="-0.82866"/>
<coefficient lead="V6" value="1.28388"/>
</transformLead>
<transformLead lead="141" x="690" y="379.5" location="P">
<coefficient lead="I" value="-0.40458"/>
<coefficient lead="II" value="0.44668"/>
<coefficient lead="V1" value="-0.0793"/>
<coefficient lead="V2" value="0.02281"/>
<coefficient lead="V3" value="0.00174"/>
<coefficient lead="V4" value="0.02502"/>
<coefficient lead="V5" value="-0.58973"/>
<coefficient lead="V6" value="0.94495"/>
</transformLead>
<transformLead lead="142" x="690" y="411.4" location="P">
<coefficient lead="I" value="-0.40992"/>
<coefficient lead="II" value="0.51947"/>
<coefficient lead="V1" value="-0.04646"/>
<coefficient lead="V2" value="0.01345"/>
<coefficient lead="V3" value="0.00409"/>
<coefficient lead="V4" value="0.01339"/>
<coefficient lead="V5" value="-0.41317"/>
<coefficient lead="V6" value="0.67292"/>
</transformLead>
<transformLead lead="143" x="690" y="443.2" location="P">
<coefficient lead="I" value="-0.40751"/>
<coefficient lead="II" value="0.56172"/>
<coefficient lead="V1" value="-0.01718"/>
<coefficient lead="V2" value="0.00255"/>
<coefficient lead="V3" value="0.00848"/>
<coefficient lead="V4" value="0.00791"/>
<coefficient lead="V5" value="-0.29773"/>
<coefficient lead="V6" value="0.4837"/>
</transformLead>
<transformLead lead="144" x="690" y="475" location="P">
<coefficient lead="I" value="-0.40397"/>
<coefficient lead="II" value="0.58524"/>
<coefficient lead="V1" value="0.00531"/>
<coefficient lead="V2" value="-0.00678"/>
<coefficient lead="V3" value="0.01302"/>
<coefficient lead="V4" value="0.0044"/>
<coefficient lead="V5" value="-0.22593"/>
<coefficient lead="V6" value="0.36164"/>
</transformLead>
<transformLead lead="145" x="750" y="125" location="P">
<coefficient lead="I" value="0.11627"/>
<coefficient lead="II" value="-0.39454"/>
<coefficient lead="V1" value="-0.07919"/>
<coefficient lead="V2" value="0.00078"/>
<coefficient lead="V3" value="-0.01848"/>
<coefficient lead="V4" value="0.1177"/>
<coefficient lead="V5" value="-0.43734"/>
<coefficient lead="V6" value="0.44033"/>
</transformLead>
<transformLead lead="146" x="750" y="156.8" location="P">
<coefficient lead="I" value="0.03589"/>
<coefficient lead="II" value="-0.37882"/>
<coefficient lead="V1" value="-0.11871"/>
<coefficient lead="V2" value="-0.00645"/>
<coefficient lead="V3" value="-0.01162"/>
<coefficient lead="V4" value="0.14677"/>
<coefficient lead="V5" value="-0.63947"/>
<coefficient lead="V6" value="0.66968"/>
</transformLead>
<transformLead lead="147" x="750" y="188.6" location="P">
<coefficient lead="I" value="-0.08416"/>
<coefficient lead="II" value="-0.33738"/>
<coefficient lead="V1" value="-0.15848"/>
<coefficient lead="V2" value="-0.01268"/>
<coefficient lead="V3" value="0.00021"/>
<coefficient lead="V4" value="0.1673"/>
<coefficient lead="V5" value="-0.86832"/>
<coefficient lead="V6" value="0.95276"/>
</transformLead>
<transformLead lead="148" x="750" y="220.5" location="P">
<coefficient lead="I" value="-0.22516"/>
<coefficient lead="II" value="-0.26156"/>
<coefficient lead="V1" value="-0.19007"/>
<coefficient lead="V2" value="-0.01476"/>
<coefficient lead="V3" value="0.01476"/>
<coefficient lead="V4" value="0.16858"/>
<coefficient lead="V5" value="-1.07093"/>
<coefficient lead="V6" value="1.23122"/>
</transformLead>
<transformLead lead="149" x="750" y="252.3" location="P">
<coefficient lead="I" value="-0.3759"/>
<coefficient lead="II" value="-0.13368"/>
<coefficient lead="V1" value="-0.20774"/>
<coefficient lead="V2" value="-0.011"/>
<coefficient lead="V3" value="0.03071"/>
<coefficient lead="V4" value="0.13915"/>
<coefficient lead="V5" value="-1.19709"/>
<coefficient lead="V6" value="1.44828"/>
</transformLead>
<transformLead lead="150" x="750" y="284.1" location="P">
<coefficient lead="I" value="-0.49035"/>
<coefficient lead="II" value="0.03475"/>
<coefficient lead="V1" value="-0.20272"/>
<coefficient lead="V2" value="-0.00293"/>
<coefficient lead="V3" value="0.04298"/>
<coefficient lead="V4" value="0.07886"/>
<coefficient lead="V5" value="-1.1664"/>
<coefficient lead="V6" value="1.4869"/>
</transformLead>
<transformLead lead="151" x="750" y="315.9" location="P">
<coefficient lead="I" value="-0.54437"/>
<coefficient lead="II" value="0.21825"/>
<coefficient lead="V1" value="-0.17385"/>
<coefficient lead="V2" value="0.00414"/>
<coefficient lead="V3" value="0.04904"/>
<coefficient lead="V4" value="0.00697"/>
<coefficient lead="V5" value="-0.98114"/>
<coefficient lead="V6" value="1.3226"/>
</transformLead>
<transformLead lead="152" x="750" y="347.7" location="P">
<coefficient lead="I" value="-0.54068"/>
<coefficient lead="II" value="0.37293"/>
<coefficient lead="V1" value="-0.12813"/>
<coefficient lead="V2" value="0.00517"/>
<coefficient lead="V3" value="0.04839"/>
<coefficient lead="V4" value="-0.04432"/>
<coefficient lead="V5" value="-0.727"/>
<coefficient lead="V6" value="1.03749"/>
</transformLead>
<transformLead lead="153" x="750" y="379.5" location="P">
<coefficient lead="I" value="-0.51015"/>
<coefficient lead="II" value="0.47608"/>
<coefficient lead="V1" value="-0.07918"/>
<coefficient lead="V2" value="0.00019"/>
<coefficient lead="V3" value="0.04393"/>
<coefficient lead="V4" value="-0.06191"/>
<coefficient lead="V5" value="-0.50588"/>
<coefficient lead="V6" value="0.75856"/>
</transformLead>
<transformLead lead="154" x="750" y="411.4" location="P">
<coefficient lead="I" value="-0.47758"/>
<coefficient lead="II" value="0.53627"/>
<coefficient lead="V1" value="-0.03692"/>
<coefficient lead="V2" value="-0.0072"/>
<coefficient lead="V3" value="0.03914"/>
<coefficient lead="V4" value="-0.05789"/>
<coefficient lead="V5" value="-0.35169"/>
<coefficient lead="V6" value="0.5455"/>
</transformLead>
<transformLead lead="155" x="750" y="443.2" location="P">
<coefficient lead="I" value="-0.45227"/>
<coefficient lead="II" value="0.56904"/>
<coefficient lead="V1" value="-0.0052"/>
<coefficient lead="V2" value="-0.01427"/>
<coefficient lead="V3" value="0.03557"/>
<coefficient lead="V4" value="-0.04681"/>
<coefficient lead="V5" value="-0.25536"/>
<coefficient lead="V6" value="0.40176"/>
</transformLead>
<transformLead lead="156" x="750" y="475" location="P">
<coefficient lead="I" value="-0.43491"/>
<coefficient lead="II" value="0.5866"/>
<coefficient lead="V1" value="0.01656"/>
<coefficient lead="V2" value="-0.01978"/>
<coefficient lead="V3" value="0.03335"/>
<coefficient lead="V4" value="-0.03665"/>
<coefficient lead="V5" value="-0.19736"/>
<coefficient lead="V6" value="0.31032"/>
</transformLead>
<transformLead lead="157" x="810" y="125" location="P">
<coefficient lead="I" value="-0.19816"/>
<coefficient lead="II" value="-0.38617"/>
<coefficient lead="V1" value="-0.07697"/>
<coefficient lead="V2" value="0.00168"/>
<coefficient lead="V3" value="-0.00951"/>
<coefficient lead="V4" value="0.08584"/>
<coefficient lead="V5" value="-0.32886"/>
<coefficient lead="V6" value="0.3393"/>
</transformLead>
<transformLead lead="158" x="810" y="156.8" location="P">
<coefficient lead="I" value="-0.32939"/>
<coefficient lead="II" value="-0.36508"/>
<coefficient lead="V1" value="-0.11625"/>
<coefficient lead="V2" value="-0.00459"/>
<coefficient lead="V3" value="0.0027"/>
<coefficient lead="V4" value="0.09152"/>
<coefficient lead="V5" value="-0.44716"/>
<coefficient lead="V6" value="0.48108"/>
</transformLead>
<transformLead lead="159" x="810" y="188.6" location="P">
<coefficient lead="I" value="-0.47331"/>
<coefficient lead="II" value="-0.31713"/>
<coefficient lead="V1" value="-0.15299"/>
<coefficient lead="V2" value="-0.01223"/>
<coefficient lead="V3" value="0.02095"/>
<coefficient lead="V4" value="0.08402"/>
<coefficient lead="V5" value="-0.57082"/>
<coefficient lead="V6" value="0.64297"/>
</transformLead>
<transformLead lead="160" x="810" y="220.5" location="P">
<coefficient lead="I" value="-0.60549"/>
<coefficient lead="II" value="-0.23567"/>
<coefficient lead="V1" value="-0.17714"/>
<coefficient lead="V2" value="-0.01985"/>
<coefficient lead="V3" value="0.04293"/>
<coefficient lead="V4" value="0.05791"/>
<coefficient lead="V5" value="-0.66612"/>
<coefficient lead="V6" value="0.78465"/>
</transformLead>
<transformLead lead="161" x="810" y="252.3" location="P">
<coefficient lead="I" value="-0.70947"/>
<coefficient lead="II" value="-0.10682"/>
<coefficient lead="V1" value="-0.18233"/>
<coefficient lead="V2" value="-0.027"/>
<coefficient lead="V3" value="0.06718"/>
<coefficient lead="V4" value="0.00914"/>
<coefficient lead="V5" value="-0.71196"/>
<coefficient lead="V6" value="0.87922"/>
</transformLead>
<transformLead lead="162" x="810" y="284.1" location="P">
<coefficient lead="I" value="-0.74934"/>
<coefficient lead="II" value="0.05394"/>
<coefficient lead="V1" value="-0.16354"/>
<coefficient lead="V2" value="-0.03193"/>
<coefficient lead="V3" value="0.08622"/>
<coefficient lead="V4" value="-0.05141"/>
<coefficient lead="V5" value="-0.68054"/>
<coefficient lead="V6" value="0.88119"/>
</transformLead>
<transformLead lead="163" x="810" y="315.9" location="P">
<coefficient lead="I" value="-0.72588"/>
<coefficient lead="II" value="0.22378"/>
<coefficient lead="V1" value="-0.12503"/>
<coefficient lead="V2" value="-0.03454"/>
<coefficient lead="V3" value="0.09557"/>
<coefficient lead="V4" value="-0.10606"/>
<coefficient lead="V5" value="-0.57779"/>
<coefficient lead="V6" value="0.78661"/>
</transformLead>
<transformLead lead="164" x="810" y="347.7" location="P">
<coefficient lead="I" value="-0.66236"/>
<coefficient lead="II" value="0.36681"/>
<coefficient lead="V1" value="-0.07787"/>
<coefficient lead="V2" value="-0.03564"/>
<coefficient lead="V3" value="0.09374"/>
<coefficient lead="V4" value="-0.13455"/>
<coefficient lead="V5" value="-0.44496"/>
<coefficient lead="V6" value="0.63739"/>
</transformLead>
<transformLead lead="165" x="810" y="379.5" location="P">
<coefficient lead="I" value="-0.59207"/>
<coefficient lead="II" value="0.46509"/>
<coefficient lead="V1" value="-0.03464"/>
<coefficient lead="V2" value="-0.0361"/>
<coefficient lead="V3" value="0.08428"/>
<coefficient lead="V4" value="-0.13357"/>
<coefficient lead="V5" value="-0.32759"/>
<coefficient lead="V6" value="0.49048"/>
</transformLead>
<transformLead lead="166" x="810" y="411.4" location="P">
<coefficient lead="I" value="-0.53397"/>
<coefficient lead="II" value="0.52527"/>
<coefficient lead="V1" value="-0.00101"/>
<coefficient lead="V2" value="-0.03635"/>
<coefficient lead="V3" value="0.07262"/>
<coefficient lead="V4" value="-0.11538"/>
<coefficient lead="V5" value="-0.24297"/>
<coefficient lead="V6" value="0.37511"/>
</transformLead>
<transformLead lead="167" x="810" y="443.2" location="P">
<coefficient lead="I" value="-0.492"/>
<coefficient lead="II" value="0.55979"/>
<coefficient lead="V1" value="0.0223"/>
<coefficient lead="V2" value="-0.0364"/>
<coefficient lead="V3" value="0.06202"/>
<coefficient lead="V4" value="-0.09287"/>
<coefficient lead="V5" value="-0.18796"/>
<coefficient lead="V6" value="0.29445"/>
</transformLead>
<transformLead lead="168" x="810" y="475" location="P">
<coefficient lead="I" value="-0.46406"/>
<coefficient lead="II" value="0.57932"/>
<coefficient lead="V1" value="0.03737"/>
<coefficient lead="V2" value="-0.03637"/>
<coefficient lead="V3" value="0.0539"/>
<coefficient lead="V4" value="-0.07349"/>
<coefficient lead="V5" value="-0.1536"/>
<coefficient lead="V6" value="0.24117"/>
</transformLead>
<transformLead lead="169" x="870" y="125" location="P">
<coefficient lead="I" value="-0.36084"/>
<coefficient lead="II" value="-0.3467"/>
<coefficient lead="V1" value="-0.02941"/>
<coefficient lead="V2" value="-0.01174"/>
<coefficient lead="V3" value="0.00855"/>
<coefficient lead="V4" value="0.03645"/>
<coefficient lead="V5" value="-0.20889"/>
<coefficient lead="V6" value="0.24417"/>
</transformLead>
<transformLead lead="170" x="870" y="156.8" location="P">
<coefficient lead="I" value="-0.47837"/>
<coefficient lead="II" value="-0.31301"/>
<coefficient lead="V1" value="-0.04698"/>
<coefficient lead="V2" value="-0.02161"/>
<coefficient lead="V3" value="0.02458"/>
<coefficient lead="V4" value="0.02335"/>
<coefficient lead="V5" value="-0.25953"/>
<coefficient lead="V6" value="0.3154"/>
</transformLead>
<transformLead lead="171" x="870" y="188.6" location="P">
<coefficient lead="I" value="-0.59506"/>
<coefficient lead="II" value="-0.25769"/>
<coefficient lead="V1" value="-0.06259"/>
<coefficient lead="V2" value="-0.03317"/>
<coefficient lead="V3" value="0.04495"/>
<coefficient lead="V4" value="0.00047"/>
<coefficient lead="V5" value="-0.30946"/>
<coefficient lead="V6" value="0.39125"/>
</transformLead>
<transformLead lead="172" x="870" y="220.5" location="P">
<coefficient lead="I" value="-0.69033"/>
<coefficient lead="II" value="-0.17722"/>
<coefficient lead="V1" value="-0.06848"/>
<coefficient lead="V2" value="-0.04559"/>
<coefficient lead="V3" value="0.06749"/>
<coefficient lead="V4" value="-0.0333"/>
<coefficient lead="V5" value="-0.34145"/>
<coefficient lead="V6" value="0.4493"/>
</transformLead>
<transformLead lead="173" x="870" y="252.3" location="P">
<coefficient lead="I" value="-0.75405"/>
<coefficient lead="II" value="-0.06321"/>
<coefficient lead="V1" value="-0.06181"/>
<coefficient lead="V2" value="-0.05822"/>
<coefficient lead="V3" value="0.09082"/>
<coefficient lead="V4" value="-0.07784"/>
<coefficient lead="V5" value="-0.34902"/>
<coefficient lead="V6" value="0.47923"/>
</transformLead>
<transformLead lead="174" x="870" y="284.1" location="P">
<coefficient lead="I" value="-0.7687"/>
<coefficient lead="II" value="0.07031"/>
<coefficient lead="V1" value="-0.04413"/>
<coefficient lead="V2" value="-0.06762"/>
<coefficient lead="V3" value="0.1086"/>
<coefficient lead="V4" value="-0.12172"/>
<coefficient lead="V5" value="-0.33043"/>
<coefficient lead="V6" value="0.47199"/>
</transformLead>
<transformLead lead="175" x="870" y="315.9" location="P">
<coefficient lead="I" value="-0.73828"/>
<coefficient lead="II" value="0.21175"/>
<coefficient lead="V1" value="-0.01888"/>
<coefficient lead="V2" value="-0.07222"/>
<coefficient lead="V3" value="0.11756"/>
<coefficient lead="V4" value="-0.15553"/>
<coefficient lead="V5" value="-0.28862"/>
<coefficient lead="V6" value="0.42867"/>
</transformLead>
<transformLead lead="176" x="870" y="347.7" location="P">
<coefficient lead="I" value="-0.67885"/>
<coefficient lead="II" value="0.33786"/>
<coefficient lead="V1" value="0.00748"/>
<coefficient lead="V2" value="-0.07153"/>
<coefficient lead="V3" value="0.11592"/>
<coefficient lead="V4" value="-0.16925"/>
<coefficient lead="V5" value="-0.23688"/>
<coefficient lead="V6" value="0.36476"/>
</transformLead>
<transformLead lead="177" x="870" y="379.5" location="P">
<coefficient lead="I" value="-0.6133"/>
<coefficient lead="II" value="0.43375"/>
<coefficient lead="V1" value="0.02943"/>
<coefficient lead="V2" value="-0.06717"/>
<coefficient lead="V3" value="0.10613"/>
<coefficient lead="V4" value="-0.1622"/>
<coefficient lead="V5" value="-0.18991"/>
<coefficient lead="V6" value="0.30059"/>
</transformLead>
<transformLead lead="178" x="870" y="411.4" location="P">
<coefficient lead="I" value="-0.55612"/>
<coefficient lead="II" value="0.49976"/>
<coefficient lead="V1" value="0.045"/>
<coefficient lead="V2" value="-0.06129"/>
<coefficient lead="V3" value="0.0928"/>
<coefficient lead="V4" value="-0.14226"/>
<coefficient lead="V5" value="-0.15423"/>
<coefficient lead="V6" value="0.24793"/>
</transformLead>
<transformLead lead="179" x="870" y="443.2" location="P">
<coefficient lead="I" value="-0.51192"/>
<coefficient lead="II" value="0.54177"/>
<coefficient lead="V1" value="0.05465"/>
<coefficient lead="V2" value="-0.05541"/>
<coefficient lead="V3" value="0.07937"/>
<coefficient lead="V4" value="-0.11808"/>
<coefficient lead="V5" value="-0.13001"/>
<coefficient lead="V6" value="0.20982"/>
</transformLead>
<transformLead lead="180" x="870" y="475" location="P">
<coefficient lead="I" value="-0.4809"/>
<coefficient lead="II" value="0.56753"/>
<coefficient lead="V1" value="0.0603"/>
<coefficient lead="V2" value="-0.05058"/>
<coefficient lead="V3" value="0.06816"/>
<coefficient lead="V4" value="-0.09607"/>
<coefficient lead="V5" value="-0.11434"/>
<coefficient lead="V6" value="0.1838"/>
</transformLead>
<transformLead lead="181" x="930" y="125" location="P">
<coefficient lead="I" value="-0.40896"/>
<coefficient lead="II" value="-0.32033"/>
<coefficient lead="V1" value="0.01259"/>
<coefficient lead="V2" value="-0.02236"/>
<coefficient lead="V3" value="0.01853"/>
<coefficient lead="V4" value="0.00871"/>
<coefficient lead="V5" value="-0.1356"/>
<coefficient lead="V6" value="0.18137"/>
</transformLead>
<transformLead lead="182" x="930" y="156.8" location="P">
<coefficient lead="I" value="-0.4991"/>
<coefficient lead="II" value="-0.28086"/>
<coefficient lead="V1" value="0.01311"/>
<coefficient lead="V2" value="-0.03514"/>
<coefficient lead="V3" value="0.03504"/>
<coefficient lead="V4" value="-0.00975"/>
<coefficient lead="V5" value="-0.1565"/>
<coefficient lead="V6" value="0.21665"/>
</transformLead>
<transformLead lead="183" x="930" y="188.6" location="P">
<coefficient lead="I" value="-0.59012"/>
<coefficient lead="II" value="-0.22194"/>
<coefficient lead="V1" value="0.01474"/>
<coefficient lead="V2" value="-0.0501"/>
<coefficient lead="V3" value="0.0556"/>
<coefficient lead="V4" value="-0.03585"/>
<coefficient lead="V5" value="-0.17749"/>
<coefficient lead="V6" value="0.25429"/>
</transformLead>
<transformLead lead="184" x="930" y="220.5" location="P">
<coefficient lead="I" value="-0.66374"/>
<coefficient lead="II" value="-0.14132"/>
<coefficient lead="V1" value="0.02208"/>
<coefficient lead="V2" value="-0.06594"/>
<coefficient lead="V3" value="0.07802"/>
<coefficient lead="V4" value="-0.06922"/>
<coefficient lead="V5" value="-0.18858"/>
<coefficient lead="V6" value="0.28064"/>
</transformLead>
<transformLead lead="185" x="930" y="252.3" location="P">
<coefficient lead="I" value="-0.70989"/>
<coefficient lead="II" value="-0.03599"/>
<coefficient lead="V1" value="0.03593"/>
<coefficient lead="V2" value="-0.08118"/>
<coefficient lead="V3" value="0.10009"/>
<coefficient lead="V4" value="-0.10767"/>
<coefficient lead="V5" value="-0.18669"/>
<coefficient lead="V6" value="0.28939"/>
</transformLead>
<transformLead lead="186" x="930" y="284.1" location="P">
<coefficient lead="I" value="-0.72018"/>
<coefficient lead="II" value="0.08245"/>
<coefficient lead="V1" value="0.05188"/>
<coefficient lead="V2" value="-0.09206"/>
<coefficient lead="V3" value="0.11686"/>
<coefficient lead="V4" value="-0.14246"/>
<coefficient lead="V5" value="-0.17438"/>
<coefficient lead="V6" value="0.28017"/>
</transformLead>
<transformLead lead="187" x="930" y="315.9" location="P">
<coefficient lead="I" value="-0.69796"/>
<coefficient lead="II" value="0.20774"/>
<coefficient lead="V1" value="0.06726"/>
<coefficient lead="V2" value="-0.09687"/>
<coefficient lead="V3" value="0.1257"/>
<coefficient lead="V4" value="-0.16767"/>
<coefficient lead="V5" value="-0.15376"/>
<coefficient lead="V6" value="0.25512"/>
</transformLead>
<transformLead lead="188" x="930" y="347.7" location="P">
<coefficient lead="I" value="-0.6536"/>
<coefficient lead="II" value="0.3235"/>
<coefficient lead="V1" value="0.07851"/>
<coefficient lead="V2" value="-0.09489"/>
<coefficient lead="V3" value="0.12488"/>
<coefficient lead="V4" value="-0.17695"/>
<coefficient lead="V5" value="-0.13094"/>
<coefficient lead="V6" value="0.22241"/>
</transformLead>
<transformLead lead="189" x="930" y="379.5" location="P">
<coefficient lead="I" value="-0.60177"/>
<coefficient lead="II" value="0.41649"/>
<coefficient lead="V1" value="0.08406"/>
<coefficient lead="V2" value="-0.08777"/>
<coefficient lead="V3" value="0.1161"/>
<coefficient lead="V4" value="-0.16993"/>
<coefficient lead="V5" value="-0.11151"/>
<coefficient lead="V6" value="0.1915"/>
</transformLead>
<transformLead lead="190" x="930" y="411.4" location="P">
<coefficient lead="I" value="-0.55348"/>
<coefficient lead="II" value="0.48468"/>
<coefficient lead="V1" value="0.08483"/>
<coefficient lead="V2" value="-0.07817"/>
<coefficient lead="V3" value="0.10277"/>
<coefficient lead="V4" value="-0.15156"/>
<coefficient lead="V5" value="-0.09816"/>
<coefficient lead="V6" value="0.16784"/>
</transformLead>
<transformLead lead="191" x="930" y="443.2" location="P">
<coefficient lead="I" value="-0.51398"/>
<coefficient lead="II" value="0.53162"/>
<coefficient lead="V1" value="0.08263"/>
<coefficient lead="V2" value="-0.06841"/>
<coefficient lead="V3" value="0.08841"/>
<coefficient lead="V4" value="-0.1283"/>
<coefficient lead="V5" value="-0.09047"/>
<coefficient lead="V6" value="0.15238"/>
</transformLead>
<transformLead lead="192" x="930" y="475" location="P">
<coefficient lead="I" value="-0.48421"/>
<coefficient lead="II" value="0.56145"/>
<coefficient lead="V1" value="0.07943"/>
<coefficient lead="V2" value="-0.06005"/>
<coefficient lead="V3" value="0.0756"/>
<coefficient lead="V4" value="-0.10591"/>
<coefficient lead="V5" value="-0.08646"/>
<coefficient lead="V6" value="0.14317"/>
</transformLead>
</transformLeads>
</coefficients>
