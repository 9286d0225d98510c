<?xml version='1.0' encoding='UTF-8' standalone='yes' ?>
<hierarchy rotation="0">
  <node class="android.widget.FrameLayout" bounds="[0,0][1080,1920]">
    <node class="android.widget.Button" resource-id="shop:id/pay" text="Pay" clickable="true" drawing-order="3" bounds="[0,0][540,200]"/>
    <node class="android.view.View" content-desc="Card" clickable="true" drawing-order="1" bounds="[0,0][1080,600]">
      <node class="android.widget.TextView" text="Price" bounds="[0,400][540,600]"/>
      <node class="android.widget.Button" text="Undo" clickable="true" enabled="false" bounds="[540,400][1080,600]"/>
    </node>
    <node class="android.widget.ListView" clickable="true" drawing-order="2" bounds="[0,600][1080,1200]">
      <node class="android.widget.TextView" text="Apples" bounds="[0,600][1080,800]"/>
    </node>
    <node class="android.widget.FrameLayout" drawing-order="4" bounds="[0,1700][1080,1920]">
      <node class="android.widget.TextView" text="Home" clickable="true" bounds="[0,1700][300,1920]"/>
      <node class="android.widget.ImageView" clickable="true" bounds="[0,1700][1080,1920]"/>
    </node>
    <node class="android.view.View" content-desc="Scrim" drawing-order="5" bounds="[0,0][1080,1920]"/>
  </node>
</hierarchy>
